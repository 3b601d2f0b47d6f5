<script setup lang="ts">
import type { Result } from '@common/failure';
import { MAX_LAYOUT_BYTES } from '@common/model/gadget';
import { FileUp } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { computed, ref, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { hasGadgets } from '../gadgets/layout';
import { useDesk } from '../state/desk';
import LinesField from './LinesField.vue';
import SettingsSection from './SettingsSection.vue';

const desk = useDesk();
const urls = shallowRef(desk.gadgetSettings.urls);
const hosts = shallowRef(desk.gadgetSettings.allowedHosts);
const outcome = ref<Result<undefined>>();

const isFromTeam = computed(() => desk.gadgets?.layout.source === 'team');

const addresses = computed(() => ({ urls: urls.value, allowedHosts: hosts.value }));
const isChanged = computed(() =>
  (['urls', 'allowedHosts'] as const).some(
    (key) => addresses.value[key].join() !== desk.gadgetSettings[key].join(),
  ),
);

async function apply(): Promise<void> {
  outcome.value = await window.floorwatch.run('setGadgetAddresses', addresses.value);
}

async function setFile(chosen?: File): Promise<void> {
  // One byte over the limit is enough for main to refuse it.
  const bytes = new Uint8Array((await chosen?.slice(0, MAX_LAYOUT_BYTES + 1).arrayBuffer()) ?? []);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  outcome.value = await window.floorwatch.run('setLayoutFile', {
    file: chosen ? { name: chosen.name, base64 } : null,
  });
}

const picker = useFileDialog({ accept: '.xml,.txt', multiple: false, reset: true });
picker.onChange((files) => files?.[0] && setFile(files[0]));
</script>

<template>
  <SettingsSection heading="Gadgets">
    <p class="caption">
      {{
        isFromTeam
          ? 'Your team’s layout comes from Finesse.'
          : 'Finesse does not give you your team’s layout. Choose a copy of it, or list gadgets by address.'
      }}
      {{
        desk.gadgets && !hasGadgets(desk.gadgets)
          ? 'The Gadgets screen appears once there is a gadget for your role.'
          : ''
      }}
      {{ desk.demo ? 'Changes made in the demo are not saved.' : '' }}
    </p>
    <div v-if="!isFromTeam" class="buttons">
      <ActionButton :icon="FileUp" @click="picker.open()">Choose a layout file…</ActionButton>
      <template v-if="desk.gadgetSettings.layoutFile">
        <span class="truncate">{{ desk.gadgetSettings.layoutFile.name }}</span>
        <ActionButton class="quiet" @click="setFile()">Remove</ActionButton>
      </template>
    </div>
    <LinesField
      v-if="!isFromTeam"
      v-model="urls"
      label="Gadget addresses"
      placeholder="/3rdpartygadget/files/Crm.xml"
    />
    <LinesField
      v-model="hosts"
      label="Other hosts that gadgets may call"
      placeholder="crm.example.com:8443"
    />
    <MessageBox v-if="outcome && !outcome.ok" tone="danger" :detail="outcome.failure.detail">{{
      outcome.failure.message
    }}</MessageBox>
    <div class="buttons">
      <ActionButton :obstacle="isChanged ? null : 'Nothing has changed.'" @click="apply"
        >Apply</ActionButton
      >
      <span class="caption" role="status">{{
        outcome?.ok && !isChanged ? 'Applied. Gadgets have restarted.' : ''
      }}</span>
    </div>
  </SettingsSection>
</template>

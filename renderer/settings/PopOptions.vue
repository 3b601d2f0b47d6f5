<script setup lang="ts">
import type { Result } from '@common/failure';
import { computed, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import LockNote from '../components/LockNote.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import LinesField from './LinesField.vue';
import SettingsSection from './SettingsSection.vue';

const desk = useDesk();
const saved = computed(() => desk.workstation.popHosts);
const hosts = shallowRef(saved.value.own);
const outcome = shallowRef<Result<undefined>>();
const isChanged = computed(() => hosts.value.join() !== saved.value.own.join());
const hasFailed = computed(() => outcome.value?.ok === false);

async function apply(): Promise<void> {
  outcome.value = await window.floorwatch.run('setPopHosts', { allowedHosts: hosts.value });
}
</script>

<template>
  <SettingsSection heading="Screen pops">
    <p class="caption">
      When a call’s data supplies a page’s address, the page opens by itself only on an allowed
      host. For any other, you are shown the address first.
    </p>
    <p v-if="saved.preset.length > 0" class="preset">
      Your administrator allows {{ saved.preset.join(', ') }}.
    </p>
    <LockNote v-if="desk.workstation.locked.includes('pops')">
      Only your administrator can allow hosts on this computer.
    </LockNote>
    <template v-else>
      <LinesField v-model="hosts" label="Allowed hosts" placeholder="crm.example.com" />
      <MessageBox v-if="outcome && !outcome.ok" tone="danger" :detail="outcome.failure.detail">
        {{ outcome.failure.message }}
      </MessageBox>
      <div class="buttons">
        <ActionButton
          :obstacle="isChanged || hasFailed ? null : 'Nothing has changed.'"
          @click="apply"
        >
          Apply
        </ActionButton>
        <span class="caption" role="status">{{ outcome?.ok && !isChanged ? 'Applied.' : '' }}</span>
      </div>
    </template>
  </SettingsSection>
</template>

<style scoped>
.preset {
  overflow-wrap: anywhere;
}
</style>

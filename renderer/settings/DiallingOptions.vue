<script setup lang="ts">
import { OUTSIDE_PREFIX } from '@common/outside-line';
import { computed, ref, useId, watch } from 'vue';
import { counted } from '../components/in-words';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import SettingsSection from './SettingsSection.vue';

const LENGTHS = Array.from({ length: 14 }, (_, index) => index + 2);

const desk = useDesk();
const requests = useRequests();
const noteId = useId();

const prefix = ref(desk.dialling.outsidePrefix);
const longestExtension = ref(desk.dialling.longestExtension);
const isValid = computed(() => OUTSIDE_PREFIX.test(prefix.value));

watch([prefix, longestExtension], () => {
  if (!isValid.value) return;
  const request = { key: `dialling ${crypto.randomUUID()}`, goal: 'save the setting' };
  void requests.send(request, 'setDialling', {
    outsidePrefix: prefix.value,
    longestExtension: longestExtension.value,
  });
});
</script>

<template>
  <SettingsSection heading="Dialling">
    <label class="labelled"
      >Outside-line prefix
      <input
        v-model.trim="prefix"
        class="input figures"
        inputmode="tel"
        placeholder="None"
        :aria-invalid="!isValid"
        :aria-describedby="noteId"
      />
    </label>
    <p :id="noteId" class="caption" :class="{ problem: !isValid }">
      {{
        isValid
          ? 'It is dialled before any number that is longer than an extension, unless that starts with + or clearly has it already. It applies to everyone who signs in here.'
          : 'Not saved. Use up to 8 digits, * or #.'
      }}
    </p>
    <label v-if="prefix" class="labelled"
      >Longest extension
      <select v-model="longestExtension" class="input">
        <option v-for="each in LENGTHS" :key="each" :value="each">
          {{ counted(each, 'digit') }}
        </option>
      </select>
    </label>
  </SettingsSection>
</template>

<style scoped>
.problem {
  color: var(--red);
}
</style>

<script setup lang="ts">
import type { MobileAgent } from '@common/model/agent';
import { computed, type WritableComputedRef } from 'vue';
import FormField from './FormField.vue';
import { MOBILE_MODES } from './mobile-modes';
import { useSignIn } from './sign-in';

const BLANK: MobileAgent = { mode: 'CALL_BY_CALL', dialNumber: '' };

const signIn = useSignIn();
const { draft } = signIn;

const isMobile = computed({
  get: () => draft.mobileAgent !== null,
  set: (on) => (draft.mobileAgent = on ? BLANK : null),
});
const mode = field('mode');
const dialNumber = field('dialNumber');

function field<Key extends keyof MobileAgent>(key: Key): WritableComputedRef<MobileAgent[Key]> {
  return computed({
    get: () => (draft.mobileAgent ?? BLANK)[key],
    set: (value) => (draft.mobileAgent = { ...BLANK, ...draft.mobileAgent, [key]: value }),
  });
}
</script>

<template>
  <div>
    <label class="choice">
      <input v-model="isMobile" type="checkbox" />Mobile agent
      <span class="caption">Take calls on an outside phone. CCE only</span>
    </label>
    <div v-if="isMobile" class="fields">
      <label class="labelled">
        Mode
        <select
          v-model="mode"
          class="input"
          :aria-invalid="signIn.fieldAtFault === 'mobile' || undefined"
        >
          <option v-for="(label, id) in MOBILE_MODES" :key="id" :value="id">{{ label }}</option>
        </select>
      </label>
      <FormField v-model="dialNumber" label="Your phone number" type="tel" required />
      <p class="caption">
        {{
          mode === 'CALL_BY_CALL'
            ? 'Your phone rings for each call.'
            : 'Your phone rings once, as you sign in. Answer it and stay on the line.'
        }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px var(--gap);
  margin-top: 4px;
}

p {
  grid-column: span 2;
}
</style>

<script setup lang="ts">
import type { Platform } from '@common/model/agent';
import { Play } from '@lucide/vue';
import { until } from '@vueuse/core';
import { nextTick, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { useSignIn } from './sign-in';

const desk = useDesk();
const screens = useScreens();
const signIn = useSignIn();
const platform = ref<Platform>('CCE');
const role = ref<'supervisor' | 'agent' | 'administrator'>('supervisor');

/** The administrator is a supervisor too, so that they can see what their changes do. */
async function start(): Promise<void> {
  const chosen = role.value;
  await signIn.startDemo({
    platform: platform.value,
    role: chosen === 'agent' ? 'agent' : 'supervisor',
  });
  if (chosen !== 'administrator') return;
  // The answer can outrun the patch that begins the session, and with it the choice of screen.
  await until(() => desk.session.phase).not.toBe('signing-in');
  await nextTick();
  screens.open('admin');
}
</script>

<template>
  <section aria-label="Demo">
    <p class="pitch">Every team and queue, live, on one screen.</p>
    <h2>No server to hand?</h2>
    <p class="muted">
      Work in a simulated contact centre. It runs on this computer, and needs no network or account.
    </p>
    <fieldset>
      <legend class="visually-hidden">Platform to simulate</legend>
      <label class="choice">
        <input v-model="platform" type="radio" name="platform" value="CCE" />Enterprise (CCE)
      </label>
      <label class="choice">
        <input v-model="platform" type="radio" name="platform" value="CCX" />Express (CCX)
      </label>
    </fieldset>
    <fieldset>
      <legend class="visually-hidden">Your role</legend>
      <label class="choice"
        ><input v-model="role" type="radio" name="role" value="supervisor" />As a supervisor</label
      >
      <label class="choice"
        ><input v-model="role" type="radio" name="role" value="agent" />As an agent</label
      >
      <label class="choice wide"
        ><input v-model="role" type="radio" name="role" value="administrator" />As an
        administrator</label
      >
    </fieldset>
    <MessageBox v-if="signIn.demoFailure" tone="danger" :detail="signIn.demoFailure.detail">
      {{ signIn.demoFailure.message }}
    </MessageBox>
    <ActionButton
      :icon="Play"
      :obstacle="signIn.attempt && 'Wait for the sign-in, or cancel it.'"
      @click="start"
    >
      Try the demo
    </ActionButton>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 6px;
}

.pitch {
  margin-bottom: auto;
  padding-bottom: 24px;
  font-size: var(--text-figure);
  font-weight: 600;
  letter-spacing: -0.025em;
  line-height: 1.2;
}

fieldset {
  display: grid;
  grid-template-columns: 1fr 1fr;
}

.wide {
  grid-column: 1 / -1;
}

section > :deep(.button) {
  min-height: 36px;
  margin-top: 4px;
}
</style>

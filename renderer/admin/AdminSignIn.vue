<script setup lang="ts">
import { onMounted, ref, shallowReactive, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import BusyIcon from '../components/BusyIcon.vue';
import LockNote from '../components/LockNote.vue';
import MessageBox from '../components/MessageBox.vue';
import CertificateDialog from '../connection/CertificateDialog.vue';
import { useAddressProblems } from '../sign-in/address-problems';
import FormField from '../sign-in/FormField.vue';
import { useSignIn } from '../sign-in/sign-in';
import { useDesk } from '../state/desk';
import { useAdminSession } from './session';
import { useWorkspace } from './workspace';

const desk = useDesk();
const session = useAdminSession();
const workspace = useWorkspace();
const form = useTemplateRef('form');
const { server, secondary, proxy } = useSignIn().draft;
const draft = shallowReactive({
  server,
  secondary,
  proxy,
  id: '',
  password: '',
  allowPlainHttp: false,
});
const { problems, passes } = useAddressProblems(draft, () => form.value);
const isLocked = desk.workstation.locked.includes('servers');
const isProxyLocked = desk.workstation.locked.includes('proxy');
const asksTrust = ref(false);

const focus = (selector: string): void => form.value?.querySelector<HTMLElement>(selector)?.focus();
onMounted(() => focus('input:invalid'));

// Consent to plain HTTP is given for one server.
watch(
  () => draft.server,
  () => {
    draft.allowPlainHttp = false;
    // The remembered secondary belongs to the remembered server.
    if (draft.secondary === secondary) draft.secondary = '';
    if (session.failure?.kind === 'plain-http') session.failure = null;
  },
);

async function submit(): Promise<void> {
  if (!desk.demo && !passes()) return;
  asksTrust.value = false;
  await session.signIn(desk.demo ? undefined : { ...draft });
  asksTrust.value = session.failure?.certificates !== undefined;
  // Five refusals lock the account, so a stray Enter must not send the same password again.
  if (session.failure?.kind === 'wrong-password' || session.failure?.kind === 'locked-out') {
    draft.password = '';
    focus('[type="password"]');
  }
}
</script>

<template>
  <form ref="form" class="card" aria-labelledby="admin-sign-in" @submit.prevent="submit">
    <header>
      <h2 id="admin-sign-in" class="title">Sign in as the administrator</h2>
      <p class="muted">
        {{
          desk.demo
            ? 'The simulated contact centre has an administrator ready for you.'
            : 'Use the account of Finesse’s own administration console. It needs no phone.'
        }}
      </p>
    </header>
    <template v-if="!desk.demo">
      <FormField
        v-model="draft.server"
        label="Server"
        placeholder="finesse1.example.com"
        required
        :readonly="isLocked"
        :problem="problems.server"
      />
      <div class="route">
        <FormField
          v-model="draft.secondary"
          label="Secondary node"
          placeholder="Automatic"
          :readonly="isLocked"
          :problem="problems.secondary"
        />
        <FormField
          v-model="draft.proxy"
          label="Proxy"
          placeholder="None"
          :readonly="isProxyLocked"
          :problem="problems.proxy"
        />
      </div>
      <LockNote v-if="isLocked || isProxyLocked"
        >This computer’s policy sets the greyed fields.</LockNote
      >
      <FormField v-model="draft.id" label="Administrator ID" autocomplete="off" required />
      <FormField
        v-model="draft.password"
        label="Password"
        type="password"
        autocomplete="off"
        required
      />
    </template>
    <MessageBox
      v-if="session.failure"
      :tone="session.failure.kind === 'plain-http' ? 'warning' : 'danger'"
      :detail="session.failure.detail"
    >
      {{ session.failure.message }}
    </MessageBox>
    <label
      v-if="!isLocked && (session.failure?.kind === 'plain-http' || draft.allowPlainHttp)"
      class="choice"
    >
      <input v-model="draft.allowPlainHttp" type="checkbox" />
      Send my password to this server unencrypted
    </label>
    <p v-if="workspace.draftsAreWaiting" class="muted">
      Your unsaved changes are kept until you sign in, or Floorwatch quits.
      <template v-if="session.standsAlone">
        Anyone who signs in here with the same administrator ID will see them.
      </template>
    </p>
    <div class="buttons">
      <button class="button primary" type="submit" :aria-busy="session.signingIn">
        <template v-if="session.signingIn"><BusyIcon />Signing in…</template>
        <template v-else>Sign in</template>
      </button>
      <ActionButton v-if="session.standsAlone || session.signingIn" @click="session.signOut()">
        Cancel
      </ActionButton>
    </div>
    <CertificateDialog
      v-if="asksTrust && session.failure?.certificates"
      :certificates="session.failure.certificates"
      @trusted="submit"
      @close="asksTrust = false"
    />
  </form>
</template>

<style scoped>
form {
  display: grid;
  gap: var(--gap);
  flex: none;
  width: min(440px, 100%);
  max-height: 100%;
  margin: auto;
  padding: 24px 28px 28px;
  overflow-y: auto;
}

header {
  display: grid;
  gap: 4px;
}

.route {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

.buttons > :deep(.button) {
  flex: 1;
  min-height: 36px;
  margin-top: 4px;
}
</style>

<script setup lang="ts">
import { Stethoscope } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import BusyIcon from '../components/BusyIcon.vue';
import LockNote from '../components/LockNote.vue';
import MessageBox from '../components/MessageBox.vue';
import CertificateDialog from '../connection/CertificateDialog.vue';
import { useDesk } from '../state/desk';
import { useAddressProblems } from './address-problems';
import AdvancedFields from './AdvancedFields.vue';
import DeviceDialog from './DeviceDialog.vue';
import DoctorDialog from './DoctorDialog.vue';
import FormField from './FormField.vue';
import MobileAgentFields from './MobileAgentFields.vue';
import PasswordFields from './PasswordFields.vue';
import { useSignIn } from './sign-in';

const desk = useDesk();
const signIn = useSignIn();
const { draft } = signIn;
const form = useTemplateRef('form');
const { problems, passes } = useAddressProblems(draft, () => form.value);
const dialog = ref<'certificates' | 'doctor' | null>(null);

const busy = computed(() => signIn.attempt === 'form');
const lastEnding = computed(() => (desk.session.phase === 'signed-out' ? desk.session.why : null));
const isLocked = computed(() => desk.workstation.locked.includes('servers'));
const asksDevice = computed(() => signIn.failure?.kind === 'choose-device');
const asksPlainHttp = computed(() => signIn.failure?.kind === 'plain-http');

function focus(selector: string): void {
  form.value?.querySelector<HTMLElement>(selector)?.focus();
}

function attendToFailure(): void {
  if (asksDevice.value) return;
  if (signIn.failure?.certificates) dialog.value = 'certificates';
  else if (signIn.failure) focus('[aria-invalid], [name="allowPlainHttp"], [type="submit"]');
}

// A refusal can outrun the patch that ends the attempt, and the form is then mounted anew.
onMounted(() => (signIn.failure ? attendToFailure() : focus('input:invalid')));
watch(() => signIn.failure, attendToFailure, { flush: 'post' });

function submit(): void {
  if (passes()) void signIn.submit();
  else signIn.failure = null;
}

function signInAgain(): void {
  dialog.value = null;
  void signIn.submit();
}

function signInOn(deviceId: string): void {
  draft.deviceId = deviceId;
  void signIn.submit();
}

async function closeDeviceDialog(): Promise<void> {
  signIn.failure = null;
  await nextTick();
  focus('[type="submit"]');
}

function forgetDevice(): void {
  draft.deviceId = undefined;
  focus('[type="submit"]');
}
</script>

<template>
  <form ref="form" aria-labelledby="sign-in-heading" @submit.prevent="submit">
    <h1 id="sign-in-heading" class="title">Sign in to Finesse</h1>
    <MessageBox
      v-if="lastEnding && !signIn.failure && !signIn.demoFailure"
      tone="warning"
      :detail="lastEnding.detail"
    >
      {{ lastEnding.message }}
    </MessageBox>
    <fieldset :disabled="busy">
      <FormField
        v-model="draft.server"
        label="Server"
        placeholder="finesse1.example.com"
        required
        :readonly="isLocked"
        :invalid="signIn.fieldAtFault === 'server'"
        :problem="problems.server"
      />
      <LockNote v-if="isLocked" class="lock">Set by your administrator.</LockNote>
      <PasswordFields />
      <FormField
        v-model="draft.extension"
        label="Extension"
        inputmode="numeric"
        required
        :invalid="signIn.fieldAtFault === 'extension'"
      />
      <p v-if="draft.deviceId && !draft.mobileAgent" class="device caption">
        Phone: {{ draft.deviceId }}
        <ActionButton class="quiet small" @click="forgetDevice"
          >Choose again at sign-in</ActionButton
        >
      </p>
      <MobileAgentFields />
      <AdvancedFields :problems="problems" />
      <MessageBox
        v-if="signIn.failure && !asksDevice"
        id="sign-in-failure"
        :tone="asksPlainHttp ? 'warning' : 'danger'"
        :detail="signIn.failure.detail"
      >
        {{ signIn.failure.message }}
      </MessageBox>
      <label v-if="!isLocked && (asksPlainHttp || draft.allowPlainHttp)" class="choice">
        <input v-model="draft.allowPlainHttp" name="allowPlainHttp" type="checkbox" />
        Send my password to this server unencrypted
      </label>
    </fieldset>
    <div class="actions">
      <button class="button primary" type="submit" :aria-busy="busy">
        <template v-if="busy"><BusyIcon />Signing in…</template>
        <template v-else>Sign in</template>
      </button>
      <ActionButton v-if="busy" @click="signIn.cancel()">Cancel</ActionButton>
      <ActionButton
        v-else-if="signIn.failure && !asksPlainHttp && !asksDevice"
        :icon="Stethoscope"
        @click="dialog = 'doctor'"
      >
        Check the connection
      </ActionButton>
    </div>
    <CertificateDialog
      v-if="dialog === 'certificates' && signIn.failure?.certificates"
      :certificates="signIn.failure.certificates"
      @trusted="signInAgain"
      @close="dialog = null"
    />
    <DeviceDialog
      v-if="asksDevice && signIn.failure"
      :failure="signIn.failure"
      @choose="signInOn"
      @close="closeDeviceDialog"
    />
    <DoctorDialog v-if="dialog === 'doctor'" :credentials="draft" @close="dialog = null" />
  </form>
</template>

<style scoped>
form,
fieldset {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
}

h1 {
  margin: 3px 0 4px;
}

.device {
  display: flex;
  align-items: center;
  justify-content: space-between;
}

.device,
.lock {
  margin-top: -8px;
}

.actions {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin-top: auto;
}

.actions > :deep(.button) {
  flex: 1;
  min-height: 36px;
}
</style>

<script setup lang="ts">
import type { Failure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { computed, ref, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';
import CertificateCard from './CertificateCard.vue';

const { certificates } = defineProps<{ certificates: Certificate[] }>();
const emit = defineEmits<{ trusted: []; close: [] }>();

const desk = useDesk();
const hasChanged = (each: Certificate): boolean => each.previousFingerprint !== null;
const changed = computed(() => certificates.some(hasChanged));
const changedFirst = computed(() =>
  certificates.toSorted((a, b) => Number(hasChanged(b)) - Number(hasChanged(a))),
);
const these = computed(() => (certificates.length > 1 ? 'these certificates' : 'this certificate'));
const obstacle = computed(() => {
  if (desk.workstation.locked.includes('certificates'))
    return 'Only your administrator can trust a certificate on this computer.';
  return changed.value && !confirmed.value
    ? 'Confirm the change with your administrator first.'
    : null;
});
const confirmed = ref(false);
const pending = ref(false);
const failure = shallowRef<Failure | null>(null);

async function trust(): Promise<void> {
  pending.value = true;
  const fingerprints = [...new Set(certificates.map(({ fingerprint }) => fingerprint))];
  const result = await window.floorwatch.run('trustCertificates', { fingerprints });
  pending.value = false;
  if (result.ok) emit('trusted');
  else failure.value = result.failure;
}
</script>

<template>
  <ModalDialog
    wide
    :heading="`Trust ${these}?`"
    description="This computer cannot vouch for the server. Compare each fingerprint with the one that your administrator gives you: your password goes to whoever holds the certificate."
    @close="$emit('close')"
  >
    <MessageBox
      v-if="changed"
      tone="danger"
      heading="A certificate has changed since you trusted it"
    >
      It may have been renewed, or someone may be posing as your server. Ask your administrator
      before you go on.
    </MessageBox>
    <CertificateCard v-for="each in changedFirst" :key="each.address" :certificate="each" />
    <MessageBox v-if="failure" tone="danger" :detail="failure.detail">
      {{ failure.message }}
    </MessageBox>
    <template #actions>
      <label v-if="changed" class="choice confirmation">
        <input v-model="confirmed" type="checkbox" />My administrator has confirmed the change
      </label>
      <ActionButton @click="$emit('close')">Cancel</ActionButton>
      <ActionButton
        :class="changed ? 'danger' : 'primary'"
        :obstacle="obstacle"
        :pending="pending"
        @click="trust"
      >
        Trust and continue
      </ActionButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.confirmation {
  margin-right: auto;
}
</style>

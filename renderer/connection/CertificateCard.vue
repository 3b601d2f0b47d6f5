<script setup lang="ts">
import type { Certificate } from '@common/model/connection';
import { ShieldAlert } from '@lucide/vue';
import TonePill from '../components/TonePill.vue';
import { formatDate } from '../time/format';

defineProps<{ certificate: Certificate }>();
</script>

<template>
  <article class="card" :aria-label="certificate.address">
    <h3>
      {{ certificate.address }}
      <TonePill v-if="certificate.previousFingerprint" tone="danger" :icon="ShieldAlert">
        Changed
      </TonePill>
    </h3>
    <dl>
      <dt>Problem</dt>
      <dd>{{ certificate.problem }}</dd>
      <dt>Issued to</dt>
      <dd>{{ certificate.subject }}</dd>
      <dt>Issued by</dt>
      <dd>{{ certificate.issuer }}</dd>
      <template v-if="certificate.expiresAt !== null">
        <dt>Valid until</dt>
        <dd>{{ formatDate(certificate.expiresAt) }}</dd>
      </template>
      <dt>SHA-256</dt>
      <dd class="fingerprint">{{ certificate.fingerprint }}</dd>
      <template v-if="certificate.previousFingerprint">
        <dt>Trusted before</dt>
        <dd class="fingerprint muted">{{ certificate.previousFingerprint }}</dd>
      </template>
    </dl>
  </article>
</template>

<style scoped>
article {
  padding: 12px 14px;
}

h3 {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-bottom: 6px;
}

dl {
  display: grid;
  grid-template-columns: 100px 1fr;
  gap: 2px 12px;
  font-size: var(--text-compact);
  overflow-wrap: anywhere;
}

dt {
  color: var(--text-muted);
}

/* Two rows of sixteen bytes. */
.fingerprint {
  max-width: 48.5ch;
  font-family: ui-monospace, Consolas, monospace;
  word-break: break-all;
}
</style>

<script setup lang="ts">
import type { Certificate } from '@common/model/connection';
import { ShieldAlert } from '@lucide/vue';
import { shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import CertificateDialog from './CertificateDialog.vue';
import ConnectionBanner from './ConnectionBanner.vue';

const desk = useDesk();

// A copy, so that consent never covers a certificate that turned up while the user was reading.
const underReview = shallowRef<Certificate[] | null>(null);
</script>

<template>
  <ConnectionBanner
    label="Untrusted certificate"
    tone="warning"
    :icon="ShieldAlert"
    heading="A Finesse node presented a certificate that you have not trusted."
  >
    Floorwatch will not use that node until you do.
    <template #actions>
      <ActionButton @click="underReview = desk.connection.untrusted">Review…</ActionButton>
    </template>
  </ConnectionBanner>
  <CertificateDialog
    v-if="underReview"
    :certificates="underReview"
    @trusted="underReview = null"
    @close="underReview = null"
  />
</template>

<script setup lang="ts">
import { Download } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { useRequests } from '../state/requests';

const SAVE = { key: 'support bundle', goal: 'save the support bundle' };

const requests = useRequests();
</script>

<template>
  <ActionButton
    :icon="Download"
    :pending="requests.isPending(SAVE.key)"
    @click="requests.send(SAVE, 'saveSupportBundle', {})"
    >Save support bundle</ActionButton
  >
</template>

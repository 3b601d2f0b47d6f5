<script setup lang="ts">
import type { Agent } from '@common/model/agent';
import { Headphones } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { useSupervision } from './supervision';

defineProps<{ agent: Agent }>();
const supervision = useSupervision();
</script>

<template>
  <ActionButton
    :icon="Headphones"
    :obstacle="supervision.obstacleTo('monitor', agent)"
    :pending="supervision.joiningId === agent.id"
    @click="supervision.monitor(agent)"
  >
    <slot />
  </ActionButton>
</template>

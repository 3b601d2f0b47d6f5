<script setup lang="ts">
import type { AgentState } from '@common/model/agent';
import { groupOf, stateLabel } from '@common/state-groups';
import TonePill from '../components/TonePill.vue';
import { STATE_ICONS } from './state-icons';

defineProps<{ state: AgentState }>();
</script>

<template>
  <TonePill :tone="groupOf(state)" :icon="STATE_ICONS[groupOf(state)]">
    {{ stateLabel(state) }}
  </TonePill>
</template>

<script setup lang="ts">
import type { StateGroup } from '@common/state-groups';
import { MessageSquare, PhoneIncoming } from '@lucide/vue';
import { computed, type Component } from 'vue';
import { STATE_ICONS } from '../agents/state-icons';
import { inWords } from '../components/in-words';
import TonePill from '../components/TonePill.vue';

/** The states of channels and of their tasks, in the colours of their voice counterparts. */
const LOOKS: Partial<Record<string, { tone: StateGroup; label?: string; icon?: Component }>> = {
  LOGOUT: { tone: 'signed-out', label: 'Signed out' },
  NOT_READY: { tone: 'not-ready' },
  READY: { tone: 'ready' },
  RESERVED: { tone: 'reserved' },
  OFFERED: { tone: 'reserved' },
  ACCEPTED: { tone: 'talking', icon: MessageSquare },
  ACTIVE: { tone: 'talking', icon: MessageSquare },
  PAUSED: { tone: 'hold' },
  INTERRUPTED: { tone: 'not-ready', icon: PhoneIncoming },
  WORK: { tone: 'unknown', label: 'Reconnecting' },
  WORK_READY: { tone: 'wrap-up', label: 'Wrap-up' },
  WORK_NOT_READY: { tone: 'wrap-up', label: 'Wrap-up' },
  WRAPPING_UP: { tone: 'wrap-up', label: 'Wrap-up' },
};

const { state } = defineProps<{ state: string }>();
const look = computed(() => LOOKS[state] ?? { tone: 'unknown' as const });
</script>

<template>
  <TonePill :tone="look.tone" :icon="look.icon ?? STATE_ICONS[look.tone]">{{
    look.label ?? inWords(state)
  }}</TonePill>
</template>

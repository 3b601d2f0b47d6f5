<script setup lang="ts">
import {
  BellRing,
  CircleAlert,
  Eye,
  Headphones,
  Pause,
  Pencil,
  Phone,
  PhoneOff,
  PhoneOutgoing,
  Users,
} from '@lucide/vue';
import type { Component } from 'vue';
import TonePill from '../components/TonePill.vue';
import { PHASE_LABELS, type CallPhase } from './call';

const LOOKS: Record<CallPhase, { tone: string; icon: Component }> = {
  ringing: { tone: 'reserved', icon: BellRing },
  preview: { tone: 'reserved', icon: Eye },
  calling: { tone: 'talking', icon: PhoneOutgoing },
  connecting: { tone: 'talking', icon: Headphones },
  monitoring: { tone: 'talking', icon: Headphones },
  talking: { tone: 'talking', icon: Phone },
  conference: { tone: 'talking', icon: Users },
  held: { tone: 'hold', icon: Pause },
  failed: { tone: 'danger', icon: CircleAlert },
  'wrap-up': { tone: 'wrap-up', icon: Pencil },
  ended: { tone: 'neutral', icon: PhoneOff },
};

defineProps<{ phase: CallPhase }>();
</script>

<template>
  <TonePill :tone="LOOKS[phase].tone" :icon="LOOKS[phase].icon">{{ PHASE_LABELS[phase] }}</TonePill>
</template>

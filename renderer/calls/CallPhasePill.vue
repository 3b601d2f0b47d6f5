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
import type { CallPhase } from './call';

const LOOKS: Record<CallPhase, { label: string; tone: string; icon: Component }> = {
  ringing: { label: 'Incoming call', tone: 'reserved', icon: BellRing },
  preview: { label: 'Outbound preview', tone: 'reserved', icon: Eye },
  calling: { label: 'Calling', tone: 'talking', icon: PhoneOutgoing },
  connecting: { label: 'Starting to monitor', tone: 'talking', icon: Headphones },
  monitoring: { label: 'Monitoring', tone: 'talking', icon: Headphones },
  talking: { label: 'Talking', tone: 'talking', icon: Phone },
  conference: { label: 'Conference', tone: 'talking', icon: Users },
  held: { label: 'On hold', tone: 'hold', icon: Pause },
  failed: { label: 'Failed', tone: 'danger', icon: CircleAlert },
  'wrap-up': { label: 'Wrap-up', tone: 'wrap-up', icon: Pencil },
  ended: { label: 'Ended', tone: 'neutral', icon: PhoneOff },
};

defineProps<{ phase: CallPhase }>();
</script>

<template>
  <TonePill :tone="LOOKS[phase].tone" :icon="LOOKS[phase].icon">{{ LOOKS[phase].label }}</TonePill>
</template>

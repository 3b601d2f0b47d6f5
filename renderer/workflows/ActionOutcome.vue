<script setup lang="ts">
import type { ActionOutcome } from '@common/model/workflow-log';
import { Check, CircleAlert, ExternalLink, SkipForward, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import BusyIcon from '../components/BusyIcon.vue';
import type { Tone } from '../components/tone';
import TonePill from '../components/TonePill.vue';
import { useRequests } from '../state/requests';

const LOOKS: Record<ActionOutcome['status'], { label: string; tone: Tone; icon: Component }> = {
  running: { label: 'Running', tone: 'neutral', icon: BusyIcon },
  done: { label: 'Done', tone: 'good', icon: Check },
  held: { label: 'Not opened', tone: 'warning', icon: TriangleAlert },
  failed: { label: 'Failed', tone: 'danger', icon: CircleAlert },
  skipped: { label: 'Skipped', tone: 'neutral', icon: SkipForward },
};

const { runId, action } = defineProps<{ outcome: ActionOutcome; runId: string; action: number }>();
const requests = useRequests();

function reopen(): void {
  const request = { key: `reopen ${runId} ${action}`, goal: 'open the page' };
  void requests.send(request, 'reopenPop', { runId, action });
}
</script>

<template>
  <div class="outcome">
    <TonePill :tone="LOOKS[outcome.status].tone" :icon="LOOKS[outcome.status].icon">{{
      LOOKS[outcome.status].label
    }}</TonePill>
    <p :class="{ truncate: outcome.status === 'done' }" :title="outcome.detail">
      {{ outcome.name }} <span class="muted">{{ outcome.detail }}</span>
    </p>
    <ActionButton v-if="outcome.canReopen" class="small" :icon="ExternalLink" @click="reopen">{{
      outcome.status === 'held' ? 'Open' : 'Open again'
    }}</ActionButton>
  </div>
</template>

<style scoped>
.outcome {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px 8px;
  margin-top: 3px;
}

p {
  flex: 1 1 140px;
}
</style>

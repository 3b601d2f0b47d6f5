<script setup lang="ts">
import { BookUser, PhoneIncoming, PhoneMissed, PhoneOutgoing, UserRound } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import StatePill from '../agents/StatePill.vue';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';
import type { Entry } from './directory';

const { entry, selected } = defineProps<{ entry: Entry; selected: boolean }>();
const clock = useClock();
const row = useTemplateRef('row');

const icon = computed(() => {
  if (!entry.call) return entry.agent ? UserRound : BookUser;
  if (entry.call.direction === 'outgoing') return PhoneOutgoing;
  return entry.call.answeredAt === null ? PhoneMissed : PhoneIncoming;
});

watch(
  () => selected,
  () => selected && row.value?.scrollIntoView({ block: 'nearest' }),
);
</script>

<template>
  <li ref="row" role="option" :aria-selected="selected">
    <component :is="icon" :class="icon === PhoneMissed ? 'missed' : 'muted'" />
    <p>
      <span class="truncate">{{ entry.name || entry.number || 'Number withheld' }}</span>
      <span class="caption figures truncate">
        <template v-if="entry.name && entry.number">{{ entry.number }} · </template
        >{{ entry.detail }}
      </span>
    </p>
    <StatePill v-if="entry.agent" :state="entry.agent.state" />
    <span v-if="entry.call" class="caption figures">{{
      formatTimeOfDay(clock.toLocal(entry.call.startedAt))
    }}</span>
  </li>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 5px 8px;
  border-radius: var(--radius);
  cursor: pointer;
}

li:hover {
  background: var(--surface-hover);
}

li[aria-selected='true'] {
  background: var(--surface-selected);
  box-shadow: inset 0 0 0 1px var(--accent);
}

p {
  display: grid;
  flex: 1;
  line-height: 1.3;
}

.missed {
  color: var(--red);
}
</style>

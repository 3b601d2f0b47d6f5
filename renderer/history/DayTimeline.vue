<script setup lang="ts">
import { recordedSpan, type Period } from '@common/model/history';
import type { Whose } from '@common/oversight-commands';
import { unpack } from '@common/packed';
import { computed } from 'vue';
import FeedGate from '../components/FeedGate.vue';
import AgentDay from './AgentDay.vue';
import DayTotals from './DayTotals.vue';
import NoRecord from './NoRecord.vue';
import { useHistoryQuery } from './query';
import TeamDay from './TeamDay.vue';

const props = defineProps<{ of: Whose; period: Period; withoutSpells?: boolean }>();
const { answer: packed, feed } = useHistoryQuery('readTimeline', () => ({
  of: props.of,
  period: props.period,
}));
const answer = computed(() => (packed.value ? unpack(packed.value) : undefined));

const span = computed(() => recordedSpan(answer.value?.agents ?? []));
const gaps = computed(
  () =>
    answer.value?.gaps.filter(({ from, to }) => to > span.value.from && from < span.value.to) ?? [],
);
</script>

<template>
  <FeedGate :feed="feed" subject="history" :has-data="Boolean(answer?.agents.length)">
    <template v-if="answer?.agents[0]">
      <DayTotals :totals="answer.totals" :gaps="gaps" />
      <TeamDay v-if="of.type === 'team'" :agents="answer.agents" :span="span" />
      <AgentDay
        v-else
        :spells="answer.agents[0].spells"
        :gaps="gaps"
        :span="span"
        :without-spells="withoutSpells"
      />
    </template>
    <template #empty><NoRecord /></template>
  </FeedGate>
</template>

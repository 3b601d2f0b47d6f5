<script setup lang="ts">
import { isInterrupted, type Channel, type Task } from '@common/model/channel';
import { computed } from 'vue';
import { namedValues } from '../calls/call-layout';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import MediaStatePill from './MediaStatePill.vue';
import TaskControls from './TaskControls.vue';
import { titleOf } from './wording';

const { task, channel } = defineProps<{ task: Task; channel: Channel }>();
const desk = useDesk();

const title = computed(() => titleOf(task, desk.layouts));
const facts = computed(() =>
  namedValues(task, desk.layouts).filter(({ value }) => value !== title.value),
);
const interruption = computed(() =>
  isInterrupted(task, channel)
    ? 'A call has interrupted this task. It carries on when you have finished the call.'
    : null,
);
</script>

<template>
  <article :aria-label="`Task: ${title}`" :class="{ offered: task.state === 'OFFERED' }">
    <header class="buttons">
      <h3>{{ title }}</h3>
      <MediaStatePill :state="interruption ? 'INTERRUPTED' : task.state" />
      <ElapsedTime class="caption" :since="task.participants[0]?.stateChangeTime ?? null" />
    </header>
    <dl v-if="facts.length > 0">
      <div v-for="({ name, value }, index) in facts" :key="index">
        <dt class="caption">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <p v-if="interruption" class="caption">{{ interruption }}</p>
    <p v-else-if="task.state === 'UNKNOWN'" class="caption">
      Finesse lost this task’s state in a failover, so it can only be closed.
    </p>
    <TaskControls :task="task" :obstacle="desk.offline ?? interruption" />
  </article>
</template>

<style scoped>
article {
  display: grid;
  gap: 10px;
  padding: var(--gap);
  border: 1px solid var(--line-control);
  border-radius: var(--radius);
  overflow-wrap: anywhere;
}

.offered {
  border-color: var(--magenta);
}

dl {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 24px;
  font-size: var(--text-compact);
}
</style>

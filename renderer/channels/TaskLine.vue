<script setup lang="ts">
import { isInterrupted, type Task } from '@common/model/channel';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import MediaStatePill from './MediaStatePill.vue';
import TaskControls from './TaskControls.vue';
import { titleOf } from './wording';

const { task } = defineProps<{ task: Task; compact?: boolean }>();
const desk = useDesk();
const screens = useScreens();

const title = computed(() => titleOf(task, desk.layouts));
const interruption = computed(() =>
  isInterrupted(task, desk.channels.get(task.mediaId)) ? 'Finish your call first.' : null,
);
</script>

<template>
  <div class="task" :class="{ compact }" role="group" :aria-label="`${task.mediaType}: ${title}`">
    <MediaStatePill :state="task.state" />
    <p>
      <strong>{{ title }}</strong>
      <span class="muted">
        · <ElapsedTime :since="task.participants[0]?.stateChangeTime ?? null" /> ·
        {{ task.mediaType }}
      </span>
    </p>
    <ActionButton
      v-if="!compact && screens.current?.id !== 'channels'"
      class="quiet"
      @click="screens.open('channels')"
    >
      Show in Channels
    </ActionButton>
    <TaskControls :task="task" :obstacle="desk.offline ?? interruption" next-step-only />
  </div>
</template>

<style scoped>
.task {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 10px;
  min-height: 52px;
  padding: 6px 16px;
}

.task:not(:last-child) {
  border-bottom: 1px solid var(--line);
}

.compact {
  padding: 6px 10px;
  font-size: var(--text-compact);
}

p {
  flex: 1 1 120px;
  overflow-wrap: anywhere;
}
</style>

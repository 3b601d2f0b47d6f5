<script setup lang="ts">
import type { User } from '@common/model/agent';
import { Phone } from '@lucide/vue';
import { computed } from 'vue';
import { useChannels } from '../channels/channels';
import TaskLine from '../channels/TaskLine.vue';
import { useDesk } from '../state/desk';
import CallLine from './CallLine.vue';

defineProps<{ user: User; compact?: boolean }>();
const desk = useDesk();
const channels = useChannels();
const isIdle = computed(() => desk.dialogs.size === 0 && channels.waiting.length === 0);
</script>

<template>
  <section aria-label="Calls" :class="isIdle ? 'idle' : 'live'">
    <!-- Above the calls, so that an offer does not move their buttons. -->
    <TaskLine v-for="task in channels.waiting" :key="task.id" :task="task" :compact="compact" />
    <CallLine
      v-for="[id, dialog] in desk.dialogs"
      :key="id"
      :dialog="dialog"
      :user="user"
      :compact="compact"
    />
    <p v-if="isIdle" class="caption">
      <Phone />No calls on {{ user.extension
      }}{{ user.activeDeviceId && ` · ${user.activeDeviceId}` }}
    </p>
  </section>
</template>

<style scoped>
section {
  flex: none;
  border-top: 1px solid var(--line);
}

.idle {
  background: var(--surface);
}

p {
  display: flex;
  align-items: center;
  gap: 7px;
  padding: 6px 19px;
}

/* Dark in both themes, so that a live call is never overlooked. */
.live {
  --surface: #333b49;
  --surface-hover: #414a5b;
  --line: #3d4552;
  --line-control: transparent;
  --text: #f4f6f9;
  --text-muted: #b6bdc9;
  --accent: #a9c5ff;
  --blue: #b4cdff;
  --teal: #8fe3ec;
  --violet: #d6c5ff;
  --magenta: #ffbde7;
  --green: #92e8b7;
  --amber: #ffd093;
  --red: #ffbcbc;

  background: var(--call-bar);
  color: var(--text);
}

@media (height < 400px) {
  section {
    max-height: 45vh;
    overflow-y: auto;
  }
}
</style>

<script setup lang="ts">
import { isSignedInTo, type Channel } from '@common/model/channel';
import { reasonLabel } from '@common/state-groups';
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import ChannelControls from './ChannelControls.vue';
import { useChannels } from './channels';
import ChannelSignIn from './ChannelSignIn.vue';
import ChannelSummary from './ChannelSummary.vue';
import MissedOffer from './MissedOffer.vue';
import TaskCard from './TaskCard.vue';

const { channel } = defineProps<{ channel: Channel }>();
const desk = useDesk();
const channels = useChannels();
const tasks = computed(() => channels.tasksIn(channel));

const remark = computed(() => {
  if (tasks.value.length > 0) {
    return `Signing out ${channel.dialogLogoutAction === 'CLOSE' ? 'closes' : 'transfers'} open tasks.`;
  }
  return channel.state === 'READY' && channel.routable ? 'Waiting for a task.' : 'No tasks.';
});
</script>

<template>
  <section class="card" :aria-label="channel.name">
    <header class="buttons">
      <h2 class="title" :title="channel.description">{{ channel.name }}</h2>
      <ChannelSummary :channel="channel" />
      <span v-if="channel.state === 'NOT_READY' && channel.reason" class="caption"
        >· {{ reasonLabel(channel.reason, desk.platform) }}</span
      >
    </header>
    <template v-if="isSignedInTo(channel)">
      <ChannelControls :channel="channel" />
      <MissedOffer :channel="channel" />
      <TaskCard v-for="task in tasks" :key="task.id" :task="task" :channel="channel" />
      <p class="caption">{{ remark }}</p>
    </template>
    <ChannelSignIn v-else :channel="channel" />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
  padding: 14px 16px;
}
</style>

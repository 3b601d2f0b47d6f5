<script setup lang="ts">
import { isSignedInTo } from '@common/model/channel';
import { computed } from 'vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import ChannelCard from './ChannelCard.vue';
import { useChannels } from './channels';
import ChannelStrip from './ChannelStrip.vue';
import EndedTasks from './EndedTasks.vue';
import SignOutMenu from './SignOutMenu.vue';

const SIGN_OUT = { key: 'sign out of channels', goal: 'sign out of your channels' };

const desk = useDesk();
const channels = useChannels();
const requests = useRequests();

const obstacle = computed(
  () =>
    desk.offline ?? (channels.usable.some(isSignedInTo) ? null : 'You are not signed in to any.'),
);

function reveal(channelId: string): void {
  document.getElementById(`channel-${channelId}`)?.scrollIntoView();
}
</script>

<template>
  <div class="screen">
    <ChannelStrip @open="reveal" />
    <div class="channels">
      <FeedGate :feed="desk.channelsFeed" subject="channels" :has-data="channels.usable.length > 0">
        <ChannelCard
          v-for="channel in channels.usable"
          :id="`channel-${channel.id}`"
          :key="channel.id"
          :channel="channel"
        />
      </FeedGate>
    </div>
    <div class="side">
      <EndedTasks />
      <SignOutMenu
        :channels="channels.usable"
        :obstacle="obstacle"
        :pending="requests.isPending(SIGN_OUT.key)"
        @sign-out="requests.send(SIGN_OUT, 'signOutOfChannels', { reasonId: $event })"
      >
        Sign out of all channels
      </SignOutMenu>
    </div>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) calc(var(--panel-width) - var(--gap));
  gap: var(--gap);
  padding: var(--gap);
}

.channels {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
  overflow-y: auto;
}

.side {
  display: grid;
  grid-area: 1 / 2 / span 2;
  grid-template-rows: minmax(0, 1fr) auto;
  gap: var(--gap);
}

@media (width < 1000px) {
  .screen {
    grid-template: none/minmax(0, 1fr);
    align-content: start;
  }

  .side {
    grid-area: auto;
  }
}
</style>

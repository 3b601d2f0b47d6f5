<script setup lang="ts">
import { isSignedInTo, type Channel } from '@common/model/channel';
import { Route } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useChannels } from './channels';

defineProps<{ channel: Channel }>();
const desk = useDesk();
const channels = useChannels();
</script>

<template>
  <MessageBox
    v-if="isSignedInTo(channel) && channels.missedAnOffer(channel)"
    tone="warning"
    :heading="`You get no new tasks in ${channel.name}`"
  >
    An offer was not accepted in time, so Finesse made you not routable.
    <template #actions>
      <ActionButton
        :icon="Route"
        :obstacle="desk.offline"
        :pending="channels.isPending(channel, 'routable')"
        @click="channels.setRoutable(channel, true)"
      >
        Take tasks again
      </ActionButton>
    </template>
  </MessageBox>
</template>

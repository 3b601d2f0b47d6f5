<script setup lang="ts">
import type { Channel } from '@common/model/channel';
import { Check, CircleMinus, Route, RouteOff } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { useDesk } from '../state/desk';
import { useChannels } from './channels';
import SignOutMenu from './SignOutMenu.vue';

defineProps<{ channel: Channel }>();
const desk = useDesk();
const channels = useChannels();
</script>

<template>
  <div class="buttons">
    <ActionButton
      :class="{ primary: channel.state === 'NOT_READY' }"
      :icon="Check"
      :obstacle="desk.offline ?? (channel.state === 'READY' ? 'You are already Ready.' : null)"
      :pending="channels.isPending(channel, 'READY')"
      @click="channels.setState(channel, 'READY')"
    >
      Ready
    </ActionButton>
    <ChoiceMenu
      :icon="CircleMinus"
      :choices="desk.reasonCodes.NOT_READY"
      :obstacle="desk.offline"
      :pending="channels.isPending(channel, 'NOT_READY')"
      @choose="channels.setState(channel, 'NOT_READY', $event)"
    >
      Not ready
    </ChoiceMenu>
    <ActionButton
      :icon="channel.routable ? RouteOff : Route"
      :obstacle="desk.offline"
      :pending="channels.isPending(channel, 'routable')"
      @click="channels.setRoutable(channel, !channel.routable)"
    >
      {{ channel.routable ? 'Stop new tasks' : 'Allow new tasks' }}
    </ActionButton>
    <SignOutMenu
      :channels="[channel]"
      :obstacle="desk.offline"
      :pending="channels.isPending(channel, 'LOGOUT')"
      @sign-out="channels.setState(channel, 'LOGOUT', $event)"
    >
      Sign out
    </SignOutMenu>
  </div>
</template>

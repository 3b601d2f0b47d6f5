<script setup lang="ts">
import { isWrappingUp } from '@common/wrap-up';
import { PictureInPicture2 } from '@lucide/vue';
import { ref } from 'vue';
import { useChannels } from '../channels/channels';
import ChannelStrip from '../channels/ChannelStrip.vue';
import MissedOffer from '../channels/MissedOffer.vue';
import ActionButton from '../components/ActionButton.vue';
import DialPad from '../dial-pad/DialPad.vue';
import { takeLinkedNumbers } from '../dial-pad/linked-number';
import RingingOptions from '../ringing/RingingOptions.vue';
import { useScreens } from '../shell/screens';
import { showWindow } from '../shell/windows';
import ShortcutHints from '../shortcuts/ShortcutHints.vue';
import { useDesk } from '../state/desk';
import WorkflowLog from '../workflows/WorkflowLog.vue';
import CurrentWork from './CurrentWork.vue';
import IdleCard from './IdleCard.vue';

const desk = useDesk();
const channels = useChannels();
const screens = useScreens();

const typed = ref('');
takeLinkedNumbers((number) => (typed.value = number));
</script>

<template>
  <div v-if="desk.user" class="phone">
    <div class="column">
      <ChannelStrip v-if="channels.usable.length > 0" @open="screens.open('channels')" />
      <div class="column work">
        <CurrentWork :user="desk.user" />
        <MissedOffer v-for="channel in channels.usable" :key="channel.id" :channel="channel" />
        <IdleCard v-if="desk.dialogs.size === 0 && !isWrappingUp(desk.user)" :user="desk.user" />
        <WorkflowLog v-if="desk.workflowCount > 0" />
      </div>
      <footer>
        <ShortcutHints />
        <div class="buttons">
          <RingingOptions />
          <ActionButton
            v-if="desk.hasWindows"
            class="small"
            :icon="PictureInPicture2"
            @click="showWindow('phone')"
            >Compact window</ActionButton
          >
        </div>
      </footer>
    </div>
    <DialPad v-model="typed" with-keys />
  </div>
</template>

<style scoped>
.phone {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 26vw, 380px);
  gap: var(--gap);
  padding: var(--gap);
}

.column {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
}

.work {
  flex: 1;
  overflow-y: auto;
}

footer {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: 4px 16px;
  padding: 0 4px;
  font-size: var(--text-small);
}

footer .buttons {
  gap: var(--gap);
}

@media (width < 1000px) {
  .phone {
    grid-template: auto 520px / minmax(0, 1fr);
  }
}
</style>

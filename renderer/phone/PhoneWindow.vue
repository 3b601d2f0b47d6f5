<script setup lang="ts">
import { AppWindow, LogOut, Unplug } from '@lucide/vue';
import { computed } from 'vue';
import CallBar from '../calls/CallBar.vue';
import { useChannels } from '../channels/channels';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import TonePill from '../components/TonePill.vue';
import { useLastingOutage } from '../connection/lasting-outage';
import DialPad from '../dial-pad/DialPad.vue';
import MessageStack from '../shell/MessageStack.vue';
import StateMenu from '../shell/StateMenu.vue';
import { showWindow } from '../shell/windows';
import ShortcutHints from '../shortcuts/ShortcutHints.vue';
import { useShortcuts } from '../shortcuts/shortcuts';
import { useDesk } from '../state/desk';
import CurrentWork from './CurrentWork.vue';

const desk = useDesk();
const channels = useChannels();
const outage = useLastingOutage();
const isStale = computed(() => outage.value !== null || desk.isHostSilent);

document.title = 'Floorwatch phone';
useShortcuts();
</script>

<template>
  <div v-if="desk.session.phase === 'signed-in' && desk.user" class="window">
    <header>
      <StateMenu :user="desk.user" />
      <TonePill v-if="isStale" role="alert" tone="danger" :icon="Unplug">Offline</TonePill>
      <ActionButton
        class="quiet expand"
        :icon="AppWindow"
        aria-label="Show the main window"
        title="Show the main window"
        @click="showWindow('main')"
      />
    </header>
    <main :class="{ stale: isStale }">
      <CallBar
        v-if="desk.dialogs.size > 0 || channels.waiting.length > 0"
        class="calls"
        :user="desk.user"
        compact
      />
      <div class="cards">
        <CurrentWork :user="desk.user" />
        <DialPad class="dial-pad" />
        <ShortcutHints />
      </div>
    </main>
    <MessageStack class="messages" />
  </div>
  <main v-else class="window">
    <EmptyState :icon="LogOut" heading="You are signed out">
      <template #actions>
        <ActionButton @click="showWindow('main')">Sign in at the main window</ActionButton>
      </template>
    </EmptyState>
  </main>
</template>

<style scoped>
.window,
main,
.cards {
  display: flex;
  flex-direction: column;
}

.window {
  height: 100%;
}

header {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 8px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

header :deep(.expand) {
  margin-left: auto;
}

main {
  flex: 1;
  overflow-y: auto;
}

.stale {
  filter: grayscale(1);
}

/* The controls stay in reach, unless they would fill the window. */
@media (min-height: 420px) {
  .calls {
    position: sticky;
    z-index: 2;
    top: 0;
  }
}

.cards {
  flex: 1;
  gap: 8px;
  padding: 8px;
}

.dial-pad {
  flex: 1 0 220px;
  contain: size;
}

.window > .messages {
  position: fixed;
  z-index: 10;
  bottom: 0;
  width: 100%;
}
</style>

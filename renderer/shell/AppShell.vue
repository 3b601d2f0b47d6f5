<script setup lang="ts">
import type { User } from '@common/model/agent';
import { defineAsyncComponent, ref, type Component } from 'vue';
import { useAnnouncing } from '../alerts/announcing';
import CallBar from '../calls/CallBar.vue';
import ChannelsScreen from '../channels/ChannelsScreen.vue';
import { useLastingOutage } from '../connection/lasting-outage';
import OutageBanner from '../connection/OutageBanner.vue';
import SilentHostBanner from '../connection/SilentHostBanner.vue';
import UntrustedBanner from '../connection/UntrustedBanner.vue';
import DemoPanel from '../demo/DemoPanel.vue';
import { openPhoneForLinks } from '../dial-pad/linked-number';
import FloorScreen from '../floor/FloorScreen.vue';
import FollowingBar from '../floor/FollowingBar.vue';
import SupervisionQuestion from '../floor/SupervisionQuestion.vue';
import CommandPalette from '../palette/CommandPalette.vue';
import PhoneScreen from '../phone/PhoneScreen.vue';
import QueuesScreen from '../queues/QueuesScreen.vue';
import { useRinging } from '../ringing/ringing';
import ShortcutList from '../shortcuts/ShortcutList.vue';
import { useShortcuts } from '../shortcuts/shortcuts';
import SpokenNews from '../speech/SpokenNews.vue';
import { useDesk } from '../state/desk';
import TeamMessageDialog from '../team-messages/TeamMessageDialog.vue';
import AppHeader from './AppHeader.vue';
import AppNav from './AppNav.vue';
import MessageStack from './MessageStack.vue';
import { useOverlay, useOverlayKeys } from './overlay';
import { useScreens, type ScreenId } from './screens';

const VIEWS: Record<Exclude<ScreenId, 'gadgets'>, Component> = {
  floor: FloorScreen,
  queues: QueuesScreen,
  phone: PhoneScreen,
  channels: ChannelsScreen,
  history: defineAsyncComponent(() => import('../history/HistoryScreen.vue')),
  wallboard: defineAsyncComponent(() => import('../wallboard/WallboardScreen.vue')),
  admin: defineAsyncComponent(() => import('../admin/AdminScreen.vue')),
  settings: defineAsyncComponent(() => import('../settings/SettingsScreen.vue')),
};
const GadgetsScreen = defineAsyncComponent(() => import('../gadgets/GadgetsScreen.vue'));

defineProps<{ user: User }>();
const desk = useDesk();
const screens = useScreens();
const overlay = useOverlay();
const outage = useLastingOutage();
const demoOpen = ref(false);

useRinging();
useAnnouncing();
useShortcuts();
useOverlayKeys();
openPhoneForLinks();
if (desk.openForms.teamMessage) overlay.shown = 'team-message';
if (desk.openForms.callback) screens.open('phone');
// The layout is read only now, so that it cannot delay the sign-in.
void window.floorwatch.run('openGadgets', { locale: navigator.language });
</script>

<template>
  <div class="shell">
    <div class="page">
      <AppHeader v-model:demo-open="demoOpen" :user="user" />
      <SilentHostBanner v-if="desk.isHostSilent" />
      <OutageBanner v-else-if="outage" :outage="outage" />
      <UntrustedBanner v-if="desk.connection.untrusted.length > 0" />
      <div class="body">
        <AppNav />
        <main v-if="screens.current" :class="{ stale: outage || desk.isHostSilent }">
          <h1 class="visually-hidden">{{ screens.current.label }}</h1>
          <component :is="VIEWS[screens.current.id]" v-if="screens.current.id !== 'gadgets'" />
          <!-- Gadgets go on running while another screen is open. -->
          <GadgetsScreen v-if="desk.gadgets && screens.has('gadgets')" :board="desk.gadgets" />
        </main>
        <!-- These float above the screen, so that their coming and going moves no row. -->
        <div class="overlay">
          <MessageStack />
          <DemoPanel v-if="desk.demo && demoOpen" :demo="desk.demo" @close="demoOpen = false" />
        </div>
      </div>
    </div>
    <FollowingBar v-if="desk.following" :following="desk.following" />
    <CallBar :user="user" />
    <SpokenNews />
    <SupervisionQuestion />
    <CommandPalette v-if="overlay.shown === 'palette'" @close="overlay.close('palette')" />
    <ShortcutList v-else-if="overlay.shown === 'shortcuts'" @close="overlay.close('shortcuts')" />
    <TeamMessageDialog
      v-else-if="overlay.shown === 'team-message'"
      @close="overlay.close('team-message')"
    />
  </div>
</template>

<style scoped>
.shell,
.page {
  display: flex;
  flex-direction: column;
}

.shell {
  height: 100%;
}

.page {
  flex: 1;
  min-height: 0;
}

.body {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
}

main {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 0;
  transition: filter 0.3s;
}

/* Colour means "now", so data that may no longer be true loses it. */
.stale {
  filter: grayscale(1);
}

.overlay {
  position: absolute;
  z-index: 10;
  display: flex;
  justify-content: flex-end;
  pointer-events: none;
  inset: 0;
}

.overlay > * {
  pointer-events: auto;
}

/* Zoomed in, all but the call bar scrolls as one column. */
@media (width < 1000px) {
  .page {
    overflow-y: auto;
  }
  .page:has(.overlay [role]) {
    scroll-padding-bottom: 40vh;
  }
  .body,
  main {
    flex: 1 0 auto;
    flex-direction: column;
  }
  .overlay {
    position: sticky;
    flex-direction: column;
    inset: auto 0 0;
  }
}
</style>

<script setup lang="ts">
import { TooltipProvider } from 'reka-ui';
import { defineAsyncComponent } from 'vue';
import { useAdminSession } from './admin/session';
import PhoneWindow from './phone/PhoneWindow.vue';
import AppShell from './shell/AppShell.vue';
import HostLost from './shell/HostLost.vue';
import QuitDialog from './shell/QuitDialog.vue';
import SignInScreen from './sign-in/SignInScreen.vue';
import { useDesk } from './state/desk';

const AdminWindow = defineAsyncComponent(() => import('./admin/AdminWindow.vue'));
const WallboardWindow = defineAsyncComponent(() => import('./wallboard/WallboardWindow.vue'));

const desk = useDesk();
const admin = useAdminSession();
const isPhoneWindow = location.hash === '#phone';
const isWallboard = location.hash === '#wallboard';
</script>

<template>
  <TooltipProvider :delay-duration="200" disable-closing-trigger>
    <HostLost v-if="desk.host === 'lost'" />
    <PhoneWindow v-else-if="desk.host === 'attached' && isPhoneWindow" />
    <WallboardWindow v-else-if="desk.host === 'attached' && isWallboard" />
    <template v-else-if="desk.host === 'attached'">
      <AppShell v-if="desk.session.phase === 'signed-in' && desk.user" :user="desk.user" />
      <AdminWindow v-else-if="admin.standsAlone" />
      <SignInScreen v-else />
      <QuitDialog v-if="desk.quitRequested" />
    </template>
  </TooltipProvider>
</template>

<script setup lang="ts">
import { isSignedInTo, type Channel } from '@common/model/channel';
import { RouteOff } from '@lucide/vue';
import { computed } from 'vue';
import TonePill from '../components/TonePill.vue';
import { useChannels } from './channels';
import MediaStatePill from './MediaStatePill.vue';

const { channel } = defineProps<{ channel: Channel }>();
const channels = useChannels();
const tasks = computed(() => channels.tasksIn(channel));
</script>

<template>
  <MediaStatePill :state="channel.state ?? 'LOGOUT'" />
  <template v-if="isSignedInTo(channel)">
    <MediaStatePill
      v-if="channel.state !== 'RESERVED' && tasks.some(({ state }) => state === 'OFFERED')"
      state="OFFERED"
    />
    <TonePill v-if="!channel.routable" tone="warning" :icon="RouteOff">Not routable</TonePill>
    <span class="caption figures">{{ tasks.length }} of {{ channel.maxDialogLimit }}</span>
  </template>
</template>

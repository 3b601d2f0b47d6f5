<script setup lang="ts">
import { useChannels } from './channels';
import ChannelSummary from './ChannelSummary.vue';

defineEmits<{ open: [channelId: string] }>();
const channels = useChannels();
</script>

<template>
  <section class="buttons" aria-label="Channel states">
    <button
      v-for="channel in channels.usable"
      :key="channel.id"
      class="card"
      type="button"
      @click="$emit('open', channel.id)"
    >
      <strong>{{ channel.name }}</strong>
      <ChannelSummary :channel="channel" />
    </button>
  </section>
</template>

<style scoped>
button {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 7px 12px;
}

button:hover {
  border-color: var(--line-field);
}
</style>

<script setup lang="ts">
import type { Channel } from '@common/model/channel';
import { computed } from 'vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useChannels } from './channels';
import { titleOf } from './wording';

// What signing out of these channels would do to their tasks.
const props = defineProps<{ channels: Channel[] }>();
const desk = useDesk();
const { tasksIn } = useChannels();

const warnings = computed(() =>
  props.channels
    .filter((channel) => tasksIn(channel).length > 0)
    .map((channel) => {
      const titles = tasksIn(channel).map((task) => titleOf(task, desk.layouts));
      const verb = channel.dialogLogoutAction === 'CLOSE' ? 'closes' : 'transfers';
      const heading = `Signing out ${verb} ${counted(titles.length, 'open task')} in ${channel.name}`;
      return { id: channel.id, heading, titles };
    }),
);
</script>

<template>
  <MessageBox
    v-for="{ id, heading, titles } in warnings"
    :key="id"
    tone="warning"
    :heading="heading"
  >
    {{ titles.join(' · ') }}
  </MessageBox>
</template>

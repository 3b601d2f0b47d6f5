<script setup lang="ts">
import type { CommandInput } from '@common/commands';
import { isSignedInTo } from '@common/model/channel';
import { computed } from 'vue';
import { useChannels } from '../channels/channels';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

interface Ring {
  label: string;
  input: CommandInput<'ringDemo'>;
  obstacle: string | null;
}

const emit = defineEmits<{ rang: [] }>();
const desk = useDesk();
const channels = useChannels();
const requests = useRequests();

const rings = computed((): Ring[] => {
  const busy = desk.dialogs.size > 0 ? 'Finish your call first.' : null;
  return [
    { label: 'Call', input: { kind: 'call' }, obstacle: busy },
    { label: 'Outbound preview', input: { kind: 'preview' }, obstacle: busy },
    ...channels.usable.map((channel): Ring => ({
      label: channel.name,
      input: { kind: 'task', channelId: channel.id },
      obstacle: isSignedInTo(channel) ? null : `Sign in to ${channel.name} under Channels first.`,
    })),
  ];
});

async function ring({ label, input }: Ring): Promise<void> {
  if (await requests.send({ key: `ring ${label}`, goal: 'ring you' }, 'ringDemo', input))
    emit('rang');
}
</script>

<template>
  <div class="buttons" role="group" aria-label="Ring now">
    <ActionButton
      v-for="each in rings"
      :key="each.label"
      :obstacle="each.obstacle"
      :pending="requests.isPending(`ring ${each.label}`)"
      @click="ring(each)"
    >
      {{ each.label }}
    </ActionButton>
  </div>
</template>

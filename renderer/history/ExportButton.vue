<script
  setup
  lang="ts"
  generic="Name extends 'exportTimeline' | 'exportQueueHistory' | 'exportActivity'"
>
import type { CommandInput } from '@common/commands';
import { Download } from '@lucide/vue';
import { useId } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useRequests } from '../state/requests';
import { upTo } from './days';
import { serverNow } from './query';
import { useHistoryView } from './view';

const { command, input } = defineProps<{ command: Name; input: CommandInput<Name> }>();
const requests = useRequests();
const request = { key: `export ${useId()}`, goal: 'export the history' };
const view = useHistoryView();

function send(): void {
  view.exportedAt = serverNow();
  const asked = command === 'exportTimeline' ? upTo(input, view.exportedAt) : input;
  void requests.send(request, command, asked);
}
</script>

<template>
  <ActionButton :icon="Download" :pending="requests.isPending(request.key)" @click="send"
    ><slot
  /></ActionButton>
</template>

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

defineProps<{ command: Name; input: CommandInput<Name> }>();
const requests = useRequests();
const request = { key: `export ${useId()}`, goal: 'export the history' };
</script>

<template>
  <ActionButton
    :icon="Download"
    :pending="requests.isPending(request.key)"
    @click="requests.send(request, command, input)"
    ><slot
  /></ActionButton>
</template>

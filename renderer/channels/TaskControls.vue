<script setup lang="ts">
import { actionsOf, type Task } from '@common/model/channel';
import type { TaskControl } from '@common/model/dialog';
import { Check, Forward, Pause, Pencil, Play, X } from '@lucide/vue';
import { computed, ref, type Component } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import FormDialog from '../components/FormDialog.vue';
import { useRequests } from '../state/requests';
import { useChannels } from './channels';

const LOOKS: Record<TaskControl, { label: string; icon: Component; variant?: string }> = {
  ACCEPT: { label: 'Accept', icon: Check, variant: 'answer' },
  START: { label: 'Start', icon: Play, variant: 'primary' },
  PAUSE: { label: 'Pause', icon: Pause },
  RESUME: { label: 'Resume', icon: Play },
  WRAP_UP: { label: 'Wrap up', icon: Pencil },
  CLOSE: { label: 'Close', icon: X },
};

const STEPS: TaskControl[] = ['ACCEPT', 'START', 'PAUSE', 'RESUME'];

const { task, nextStepOnly } = defineProps<{
  task: Task;
  obstacle: string | null;
  nextStepOnly?: boolean;
}>();
const channels = useChannels();
const requests = useRequests();
const transferring = ref(false);
const target = ref('');

const offered = computed(() =>
  (nextStepOnly ? STEPS : (Object.keys(LOOKS) as TaskControl[])).filter((action) =>
    actionsOf(task).includes(action),
  ),
);
const transferKey = computed(() => `TRANSFER task ${task.id}`);

function transfer(): void {
  const request = { key: transferKey.value, goal: 'transfer the task' };
  void requests.send(request, 'transferTask', { taskId: task.id, target: target.value });
}
</script>

<template>
  <div class="buttons">
    <!-- One button takes the task a step further, and so keeps the focus from Accept to Start to Pause. -->
    <ActionButton
      v-for="(action, place) in offered"
      :key="place === 0 && STEPS.includes(action) ? 'step' : action"
      :class="LOOKS[action].variant"
      :icon="LOOKS[action].icon"
      :obstacle="obstacle"
      :pending="channels.isTaskPending(task, action)"
      @click="channels.controlTask(task, action)"
    >
      {{ LOOKS[action].label }}
    </ActionButton>
    <ActionButton
      v-if="!nextStepOnly && actionsOf(task).includes('TRANSFER')"
      :icon="Forward"
      :obstacle="obstacle"
      :pending="requests.isPending(transferKey)"
      @click="transferring = true"
    >
      Transfer…
    </ActionButton>
    <FormDialog
      v-if="transferring"
      heading="Transfer this task"
      description="It goes back to be routed. Your administrator knows which script selectors your site has."
      action="Transfer"
      :obstacle="obstacle ?? (target.trim() ? null : 'Enter a script selector.')"
      @submit="transfer"
      @close="transferring = false"
    >
      <label class="labelled"
        >Script selector<input v-model="target" class="input" spellcheck="false"
      /></label>
    </FormDialog>
  </div>
</template>

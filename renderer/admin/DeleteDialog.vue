<script setup lang="ts">
import type { CommandInput } from '@common/commands';
import type { Failure } from '@common/failure';
import { ref, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useAnswer } from './answer';
import { useAdminSession } from './session';

const CONSEQUENCES: Record<string, string | undefined> = {
  phoneBooks: 'Its contacts go with it.',
  callLayouts: 'Calls that name it get the default layout.',
};

const { target } = defineProps<{ target: CommandInput<'adminDelete'>; name: string }>();
const emit = defineEmits<{ deleted: []; close: [] }>();
const session = useAdminSession();
const usage = useAnswer('adminUsage', () => target);
const pending = ref(false);
const failure = shallowRef<Failure | null>(null);

async function confirm(): Promise<void> {
  pending.value = true;
  const result = await session.ask('adminDelete', target);
  if (result.ok) return emit('deleted');
  pending.value = false;
  failure.value = result.failure;
}
</script>

<template>
  <ModalDialog
    :heading="`Delete “${name}”?`"
    :description="`${CONSEQUENCES[target.kind] ?? ''} This cannot be undone.`"
    @close="pending || $emit('close')"
  >
    <div role="status">
      <p v-if="!usage.result" class="muted">Finding the teams that have it…</p>
      <template v-else-if="usage.value">
        <p v-if="usage.value.workflows.length">
          Workflows that use it: <strong>{{ usage.value.workflows.join(', ') }}</strong>
        </p>
        <p v-if="usage.value.teams === 'all'">This affects <strong>every team</strong>.</p>
        <p v-else-if="usage.value.teams.length">
          Teams affected: <strong>{{ usage.value.teams.join(', ') }}</strong>
        </p>
        <p v-else>No team has it.</p>
      </template>
    </div>
    <MessageBox
      v-if="usage.result?.ok === false"
      tone="warning"
      heading="The teams affected are not known"
      :detail="usage.result.failure.detail"
    >
      {{ usage.result.failure.message }}
    </MessageBox>
    <MessageBox v-if="failure" tone="danger" :detail="failure.detail">
      {{ failure.message }}
    </MessageBox>
    <template #actions>
      <ActionButton :obstacle="pending ? 'It has been sent.' : null" @click="$emit('close')">
        Cancel
      </ActionButton>
      <ActionButton
        class="danger"
        :obstacle="usage.result ? null : 'Wait to see which teams are affected.'"
        :pending="pending"
        @click="confirm"
        >Delete</ActionButton
      >
    </template>
  </ModalDialog>
</template>

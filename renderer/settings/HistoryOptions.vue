<script setup lang="ts">
import type { PruningHold } from '@common/model/history';
import { Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { usePreference } from '../state/remembered';
import { useRequests } from '../state/requests';
import SettingsSection from './SettingsSection.vue';

const DELETE = { key: 'delete history', goal: 'delete the history' };
const CONFIRM = { key: 'confirm retention', goal: 'delete older history' };
const HOLD_REASONS: Record<PruningHold, string> = {
  unreadable: 'the settings or the policy cannot be read whole.',
  unconfirmed: 'the time above may not be the one that you chose. Confirm or change it.',
  'doubtful-date':
    'today’s date is more than half a year after the earlier ones. Check that the date is right before you confirm.',
};

const desk = useDesk();
const requests = useRequests();
const kept = usePreference('historyDays');
const choices = computed(() =>
  [...new Set([1, 7, 14, 30, 60, 90, 180, 366, kept.value])].sort((a, b) => a - b),
);
const hold = computed(() => desk.history.status === 'recording' && desk.history.pruningHold);

/** A shorter time deletes records at once, so it waits here for consent. */
const shorter = ref<number | null>(null);
const days = computed({
  get: () => shorter.value ?? kept.value,
  set: (chosen) => ((chosen < kept.value ? shorter : kept).value = chosen),
});

const deleting = ref(false);
const deleted = ref(false);

async function deleteHistory(): Promise<void> {
  deleted.value = await requests.send(DELETE, 'deleteHistory', {});
}
</script>

<template>
  <SettingsSection heading="History">
    <MessageBox v-if="desk.history.status === 'failed'" tone="warning">{{
      desk.history.message
    }}</MessageBox>
    <p class="caption">
      {{
        desk.demo
          ? 'The demo’s history is held in memory, apart from your real history.'
          : 'Kept on this computer, for this server and user. No call variable is stored.'
      }}
    </p>
    <label class="labelled"
      >Keep history for
      <select v-model="days" class="input">
        <option v-for="each in choices" :key="each" :value="each">
          {{ counted(each, 'day') }}
        </option>
      </select>
    </label>
    <MessageBox v-if="hold" tone="warning"
      >Old records are not being deleted, because {{ HOLD_REASONS[hold] }}</MessageBox
    >
    <div class="buttons">
      <ActionButton
        v-if="hold && hold !== 'unreadable'"
        :pending="requests.isPending(CONFIRM.key)"
        @click="requests.send(CONFIRM, 'confirmRetention', {})"
        >Keep only {{ counted(kept, 'day') }}</ActionButton
      >
      <ActionButton
        :icon="Trash2"
        :pending="requests.isPending(DELETE.key)"
        @click="deleting = true"
        >Delete history…</ActionButton
      >
      <span class="caption" role="status">{{
        deleted ? 'Deleted. Recording goes on from now.' : ''
      }}</span>
    </div>
    <ConfirmDialog
      v-if="shorter !== null"
      :heading="`Keep only ${counted(shorter, 'day')}?`"
      description="Anything older is deleted now, and cannot be brought back."
      action="Delete older history"
      @confirm="kept = days"
      @close="shorter = null"
    />
    <ConfirmDialog
      v-if="deleting"
      heading="Delete all history?"
      description="All that was recorded for you on this server is deleted, and cannot be brought back."
      action="Delete"
      @confirm="deleteHistory"
      @close="deleting = false"
    />
  </SettingsSection>
</template>

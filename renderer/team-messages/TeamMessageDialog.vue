<script setup lang="ts">
import type { Failure } from '@common/failure';
import { MAX_DRAFT } from '@common/model/phone';
import { MAX_TEAM_MESSAGE } from '@common/model/team-message';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { byName } from '../components/by-name';
import CheckList from '../components/CheckList.vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { formatHourAndMinute } from '../time/format';
import WithdrawButton from './WithdrawButton.vue';

const DURATIONS = [5, 15, 30, 60, 120, 240, 480];

const emit = defineEmits<{ close: [] }>();
const desk = useDesk();
const clock = useClock();
const teams = desk.user?.teams.toSorted(byName) ?? [];

const kept = desk.openForms.teamMessage;
const content = ref(kept?.content ?? '');
const teamIds = shallowRef(kept?.teamIds ?? teams.map(({ id }) => id));
const minutes = ref(kept?.minutes ?? 30);
const pending = ref(false);
const failure = shallowRef<Failure | null>(null);
/** The answer to a cancelled send must leave the next message's form alone. */
let isClosed = false;

const form = computed(() => ({
  content: content.value,
  teamIds: teamIds.value,
  minutes: minutes.value,
}));
watchEffect(() => void window.floorwatch.run('keepTeamMessageForm', { form: form.value }));

const excess = computed(() => content.value.trim().length - MAX_TEAM_MESSAGE);
const obstacle = computed(() => {
  if (!content.value.trim()) return 'Write a message.';
  if (excess.value > 0) return `Shorten it by ${counted(excess.value, 'character')}.`;
  return teamIds.value.length === 0 ? 'Choose a team.' : desk.offline;
});

// It stays open until Finesse has answered, so that a refusal loses nothing.
async function send(): Promise<void> {
  pending.value = true;
  failure.value = null;
  const result = await window.floorwatch.run('sendTeamMessage', form.value);
  pending.value = false;
  if (isClosed) return;
  if (result.ok) close();
  else failure.value = result.failure;
}

function cancel(): void {
  if (pending.value) void window.floorwatch.run('cancelTeamMessage', {});
  close();
}

function close(): void {
  isClosed = true;
  void window.floorwatch.run('keepTeamMessageForm', {});
  emit('close');
}
</script>

<template>
  <ModalDialog
    heading="Message teams"
    description="Everyone in these teams sees it, in Floorwatch or in Cisco’s desktop."
    :restored="Boolean(kept?.content)"
    @close="cancel"
  >
    <label class="labelled"
      >Message
      <textarea
        v-model="content"
        class="input"
        rows="3"
        :maxlength="MAX_DRAFT"
        :aria-invalid="excess > 0 || undefined"
        aria-describedby="message-length"
      />
    </label>
    <p id="message-length" class="caption figures length">
      {{ content.trim().length }} of {{ MAX_TEAM_MESSAGE }} characters
    </p>
    <CheckList v-if="teams.length > 1" v-model="teamIds" legend="Teams" :choices="teams" />
    <label class="labelled"
      >Show it for
      <select v-model="minutes" class="input">
        <option v-for="each in DURATIONS" :key="each" :value="each">
          {{ each < 60 ? counted(each, 'minute') : counted(each / 60, 'hour') }}
        </option>
      </select>
    </label>
    <MessageBox v-if="failure" tone="danger" :detail="failure.detail">{{
      failure.message
    }}</MessageBox>
    <section v-if="desk.ownTeamMessages.length > 0" aria-labelledby="own-messages">
      <h3 id="own-messages">Your messages showing now</h3>
      <div v-for="message in desk.ownTeamMessages" :key="message.id" class="own">
        <p>
          {{ message.content }}
          <span class="caption"
            >· until {{ formatHourAndMinute(clock.toLocal(message.expiresAt)) }}</span
          >
        </p>
        <WithdrawButton class="small" :message="message" />
      </div>
    </section>
    <template #actions>
      <ActionButton @click="cancel">Cancel</ActionButton>
      <ActionButton class="primary" :obstacle="obstacle" :pending="pending" @click="send"
        >Send</ActionButton
      >
    </template>
  </ModalDialog>
</template>

<style scoped>
textarea {
  padding: 7px 10px;
  color: inherit;
  font: inherit;
  resize: none;
}

section {
  padding-top: var(--gap);
  border-top: 1px solid var(--line);
}

.own {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 8px;
  margin-top: 6px;
  overflow-wrap: anywhere;
}

.length {
  margin-top: -8px;
  text-align: right;
}
</style>

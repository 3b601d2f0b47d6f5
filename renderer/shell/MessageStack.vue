<script setup lang="ts">
import type { Notice } from '@common/state';
import { Check } from '@lucide/vue';
import { useOwnState } from '../agents/own-state';
import { useAttention } from '../alerts/attention';
import ReminderMessage from '../alerts/ReminderMessage.vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import UnsavedDrafts from '../phone/UnsavedDrafts.vue';
import GadgetQuestion from '../gadgets/GadgetQuestion.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import TeamMessageBox from '../team-messages/TeamMessageBox.vue';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';
import HeldPopMessage from '../workflows/HeldPopMessage.vue';
import RequestFailure from './RequestFailure.vue';

const desk = useDesk();
const requests = useRequests();
const own = useOwnState();
const attention = useAttention();
const clock = useClock();

function dismiss({ id }: Notice): void {
  void requests.send({ key: `dismiss ${id}`, goal: 'dismiss the notice' }, 'dismissNotice', {
    noticeId: id,
  });
}

async function goReady(notice: Notice): Promise<void> {
  if (await own.goReady()) dismiss(notice);
}
</script>

<template>
  <section class="stack" aria-label="Messages">
    <ReminderMessage v-if="attention.reminder" :alert="attention.reminder" />
    <HeldPopMessage v-for="pop in desk.heldPops.toReversed()" :key="pop.id" :pop="pop" />
    <UnsavedDrafts />
    <template v-for="({ title, question }, gadgetId) in desk.gadgets?.views" :key="gadgetId">
      <GadgetQuestion
        v-if="question"
        :key="question.id"
        :gadget-id="gadgetId"
        :title="title"
        :question="question"
      />
    </template>
    <RequestFailure
      v-for="request in [...requests.failed.values()].reverse()"
      :key="request.key"
      :request="request"
      @dismiss="requests.dismiss(request.key)"
    />
    <MessageBox
      v-for="notice in desk.notices.toReversed()"
      :key="notice.id"
      :tone="notice.tone"
      :detail="formatTimeOfDay(clock.toLocal(notice.at))"
      dismissible
      @dismiss="dismiss(notice)"
    >
      {{ notice.message }}
      <template v-if="notice.offerReady && desk.user?.state !== 'READY'" #actions>
        <ActionButton
          class="primary"
          :icon="Check"
          :obstacle="desk.offline"
          :pending="own.pending"
          @click="goReady(notice)"
        >
          Go Ready
        </ActionButton>
      </template>
    </MessageBox>
    <TeamMessageBox v-for="message in desk.teamMessages" :key="message.id" :message="message" />
  </section>
</template>

<style scoped>
.stack {
  display: grid;
  align-self: flex-end;
  gap: 8px;
  width: max(var(--panel-width), 340px);
  max-height: 60%;
  overflow-y: auto;
}

.stack:has(*) {
  padding: var(--gap);
}

.stack > * {
  box-shadow: 0 2px 8px rgb(0 0 0 / 14%);
}

@media (width < 1000px) {
  .stack {
    width: 100%;
    max-height: 40vh;
  }
}
</style>

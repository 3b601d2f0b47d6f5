<script setup lang="ts">
import type { GadgetQuestion } from '@common/model/gadget';
import { ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useRequests } from '../state/requests';

// It takes neither the focus nor the screen, since the user may be typing or have a call to answer.
const props = defineProps<{ gadgetId: string; title: string; question: GadgetQuestion }>();
const requests = useRequests();
const typed = ref(props.question.initial);

function reply(answer: string | null): void {
  const { gadgetId, title, question } = props;
  const request = { key: `answer ${gadgetId} ${question.id}`, goal: `answer ${title}` };
  void requests.send(request, 'answerGadget', { gadgetId, questionId: question.id, answer });
}
</script>

<template>
  <MessageBox
    tone="warning"
    :heading="`The gadget “${title}” ${question.kind === 'alert' ? 'says' : 'asks'}`"
  >
    <span class="text">{{ question.text }}</span>
    <template #actions>
      <input
        v-if="question.kind === 'prompt'"
        v-model="typed"
        class="input"
        :aria-label="question.text || 'Your answer'"
        @keydown.enter="reply(typed)"
      />
      <ActionButton class="primary" @click="reply(typed)">OK</ActionButton>
      <ActionButton v-if="question.kind !== 'alert'" @click="reply(null)">Cancel</ActionButton>
    </template>
  </MessageBox>
</template>

<style scoped>
.text {
  white-space: pre-line;
}

.input {
  flex-basis: 100%;
}
</style>

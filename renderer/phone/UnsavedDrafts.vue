<script setup lang="ts">
import type { CallDraft } from '@common/model/phone';
import { computed } from 'vue';
import CopyableText from '../components/CopyableText.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';

const desk = useDesk();
const unsaved = computed(() => desk.callDrafts.filter(({ isTooLate }) => isTooLate).reverse());

function discard({ dialogId, name }: CallDraft): void {
  void window.floorwatch.run('discardCallDraft', { dialogId, name });
}
</script>

<template>
  <MessageBox
    v-for="draft in unsaved"
    :key="`${draft.dialogId} ${draft.name}`"
    tone="warning"
    :heading="`Not saved: ${draft.label}${draft.party && `, on the call with ${draft.party}`}`"
    dismissible
    @dismiss="discard(draft)"
  >
    {{ draft.problem ?? 'The call was over before Finesse had your last change.' }}
    <template v-if="draft.value" #actions>
      <CopyableText :label="`Unsaved ${draft.label}`" :text="draft.value" />
    </template>
  </MessageBox>
</template>

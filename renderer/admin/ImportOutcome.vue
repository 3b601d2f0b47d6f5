<script setup lang="ts">
import type { ImportReport } from '@common/admin/answers';
import { contactName, isAlike } from '@common/admin/phone-books';
import { computed } from 'vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import BookChangeList from './BookChangeList.vue';

const MOST_NAMED = 10;
const WORDS = { added: 'Not sent', changed: 'Altered', removed: 'Missing', unchanged: 'As sent' };

const { report } = defineProps<{ report: ImportReport }>();

const garbled = computed(() => {
  const names = report.garbled.map((contact) => contactName(contact) || contact.phoneNumber);
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
});
</script>

<template>
  <MessageBox
    v-if="!report.readBack.ok"
    tone="warning"
    :heading="
      report.wasAccepted
        ? 'The import was interrupted'
        : 'It is not known whether the file was imported'
    "
    :detail="report.readBack.failure.detail"
  >
    {{ report.wasAccepted ? 'Finesse took the file, but' : 'Finesse did not answer, and' }}
    Floorwatch could not finish checking the book. {{ report.readBack.failure.message }}
  </MessageBox>
  <MessageBox v-else-if="report.isUntouched" tone="warning" heading="The book has not changed">
    {{
      report.wasAccepted
        ? 'Finesse took the file, and may yet import it.'
        : 'Finesse did not answer, and may never have got the file.'
    }}
    Press Check and finish, or import the file again.
  </MessageBox>
  <MessageBox
    v-else-if="isAlike(report.readBack.value)"
    tone="info"
    :heading="report.sent ? `Imported ${counted(report.sent, 'contact')}` : 'The book is now empty'"
  >
    The book was read back, and matches. Agents get it at their next sign-in.
  </MessageBox>
  <template v-else>
    <MessageBox tone="warning" heading="The book differs from what was sent">
      Finesse skipped or altered some contacts, or has yet to finish.
    </MessageBox>
    <BookChangeList :changes="report.readBack.value" :words="WORDS" />
  </template>
  <MessageBox
    v-if="garbled && !report.isUntouched"
    tone="warning"
    :heading="`${counted(report.garbled.length, 'contact')} may show “?” in place of letters`"
  >
    Floorwatch has yet to put right {{ garbled }}. Press Check and finish, or import the file again.
  </MessageBox>
  <p>
    To go back, import this backup:<br /><code>{{ report.backupPath }}</code>
  </p>
</template>

<style scoped>
code {
  font-size: var(--text-small);
  overflow-wrap: anywhere;
  user-select: all;
}
</style>

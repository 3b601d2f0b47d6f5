<script setup lang="ts">
import type { ImportPreview, ImportReport } from '@common/admin/answers';
import { isAlike, MAX_UPLOAD_BYTES } from '@common/admin/phone-books';
import type { Failure } from '@common/failure';
import { computed, onMounted, ref, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import BookChangeList from './BookChangeList.vue';
import ImportFindings from './ImportFindings.vue';
import { useAdminSession } from './session';

const UNREADABLE: Failure = { kind: 'invalid-input', message: 'The file could not be opened.' };

const { bookId, file } = defineProps<{ bookId: string; bookName: string; file: File }>();
const emit = defineEmits<{ imported: []; close: [] }>();
const session = useAdminSession();
const preview = shallowRef<ImportPreview | null>(null);
const report = shallowRef<ImportReport | null>(null);
const failure = shallowRef<Failure | null>(null);
const importing = ref(false);

const obstacle = computed(() => {
  if (!preview.value) return 'Wait for the preview.';
  return preview.value.obstacle ?? (isAlike(preview.value) ? 'Nothing would change.' : null);
});

function inBase64(blob: Blob): Promise<string | null> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => resolve(null);
    reader.readAsDataURL(blob);
  });
}

onMounted(async () => {
  const base64 = await inBase64(file.slice(0, MAX_UPLOAD_BYTES));
  if (base64 === null) return void (failure.value = UNREADABLE);
  const result = await session.ask('adminPreviewImport', { bookId, file: base64 });
  if (result.ok) preview.value = result.value;
  else failure.value = result.failure;
});

async function confirm(): Promise<void> {
  if (!preview.value) return;
  importing.value = true;
  const result = await session.ask('adminImport', { previewId: preview.value.previewId });
  importing.value = false;
  if (result.ok) report.value = result.value;
  else failure.value = result.failure;
  emit('imported');
}
</script>

<template>
  <ModalDialog
    wide
    :heading="`Import into “${bookName}”`"
    :description="
      report || failure
        ? file.name
        : `${file.name} replaces all that the book holds. A backup is saved on this computer first.`
    "
    @close="importing || $emit('close')"
  >
    <MessageBox
      v-if="failure"
      tone="danger"
      :heading="preview ? 'The import failed' : 'Nothing was imported'"
      :detail="failure.detail"
    >
      {{ failure.message }}
    </MessageBox>
    <template v-else-if="report">
      <MessageBox
        v-if="!report.readBack.ok"
        tone="warning"
        heading="The file was sent, but the book could not be read back"
        :detail="report.readBack.failure.detail"
      >
        {{ report.readBack.failure.message }}
      </MessageBox>
      <MessageBox
        v-else-if="isAlike(report.readBack.value)"
        tone="info"
        :heading="`Imported ${counted(report.sent, 'contact')}`"
      >
        The book was read back, and matches. Agents get it at their next sign-in.
      </MessageBox>
      <template v-else>
        <MessageBox tone="warning" heading="The book differs from what was sent">
          Finesse skipped or altered some contacts, or has yet to finish.
        </MessageBox>
        <BookChangeList
          :changes="report.readBack.value"
          :words="{
            added: 'Not sent',
            changed: 'Altered',
            removed: 'Missing',
            unchanged: 'As sent',
          }"
        />
      </template>
      <p>
        To go back, import this backup:<br /><code>{{ report.backupPath }}</code>
      </p>
    </template>
    <template v-else-if="preview">
      <ImportFindings :preview="preview" />
      <BookChangeList
        v-if="!preview.obstacle"
        :changes="preview"
        :words="{ added: 'Added', changed: 'Changed', removed: 'Removed', unchanged: 'Unchanged' }"
      />
    </template>
    <p v-else class="muted" role="status">Reading the file…</p>
    <template #actions>
      <ActionButton :obstacle="importing ? 'It has been sent.' : null" @click="$emit('close')">
        {{ report || failure ? 'Close' : 'Cancel' }}
      </ActionButton>
      <ActionButton
        v-if="!report && !failure"
        :class="preview?.removed.length ? 'danger' : 'primary'"
        :obstacle="obstacle"
        :pending="importing"
        @click="confirm"
      >
        Back up and replace
      </ActionButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
code {
  font-size: var(--text-small);
  overflow-wrap: anywhere;
  user-select: all;
}
</style>

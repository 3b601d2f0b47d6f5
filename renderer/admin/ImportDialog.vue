<script setup lang="ts">
import type { ImportPreview, ImportReport } from '@common/admin/answers';
import type { ImportLabel } from '@common/admin/kept';
import { isAlike, MAX_UPLOAD_BYTES } from '@common/admin/phone-books';
import type { Failure, Result } from '@common/failure';
import { computed, onMounted, ref, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import BookChangeList from './BookChangeList.vue';
import ImportFindings from './ImportFindings.vue';
import ImportOutcome from './ImportOutcome.vue';
import { useAdminSession } from './session';
import { useWorkspace } from './workspace';

const UNREADABLE: Failure = { kind: 'invalid-input', message: 'The file could not be opened.' };

const { label, chosen } = defineProps<{
  label: ImportLabel;
  /** Without this, the dialog shows the import that has already begun. */
  chosen?: { bookId: string; file: File };
}>();
const emit = defineEmits<{ imported: []; close: [] }>();
const session = useAdminSession();
const workspace = useWorkspace();
const preview = shallowRef<ImportPreview | null>(null);
const report = shallowRef<ImportReport | null>(null);
const failure = shallowRef<Failure | null>(null);
const importing = ref(false);

const obstacle = computed(() => {
  if (!preview.value) return 'Wait for the preview.';
  return preview.value.obstacle ?? (isAlike(preview.value) ? 'Nothing would change.' : null);
});
const isUnfinished = computed(() => {
  if (!report.value) return false;
  const { readBack, isUntouched } = report.value;
  return !readBack.ok || isUntouched || !isAlike(readBack.value);
});
const description = computed(() => {
  if (report.value || failure.value || !chosen) return label.fileName;
  const effect = preview.value?.empties
    ? 'has no contacts, so it empties the book'
    : 'replaces all that the book holds';
  return `${label.fileName} ${effect}. A backup is saved on this computer first.`;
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
  if (!chosen) return follow(session.ask('adminImportReport', {}));
  const file = await inBase64(chosen.file.slice(0, MAX_UPLOAD_BYTES));
  if (file === null) return void (failure.value = UNREADABLE);
  const input = { bookId: chosen.bookId, file, fileName: label.fileName };
  const result = await session.ask('adminPreviewImport', input);
  if (result.ok) preview.value = result.value;
  else failure.value = result.failure;
});

async function follow(work: Promise<Result<ImportReport>>): Promise<void> {
  importing.value = true;
  const result = await work;
  importing.value = false;
  if (result.ok) report.value = result.value;
  else failure.value = result.failure;
  emit('imported');
}

function confirm(): void {
  if (!preview.value) return;
  workspace.lastImport = { ...label };
  void follow(session.ask('adminImport', { previewId: preview.value.previewId }));
}

function close(): void {
  if (importing.value) return;
  if (workspace.lastImport) void session.ask('adminCloseImport', {});
  workspace.lastImport = null;
  emit('close');
}
</script>

<template>
  <ModalDialog
    wide
    :heading="`Import into “${label.bookName}”`"
    :description="description"
    @close="close"
  >
    <MessageBox
      v-if="failure"
      tone="danger"
      :heading="workspace.lastImport ? 'The import failed' : 'Nothing was imported'"
      :detail="failure.detail"
    >
      {{ failure.message }}
    </MessageBox>
    <ImportOutcome v-else-if="report" :report="report" />
    <template v-else-if="preview">
      <ImportFindings :preview="preview" />
      <BookChangeList
        v-if="!preview.obstacle"
        :changes="preview"
        :words="{ added: 'Added', changed: 'Changed', removed: 'Removed', unchanged: 'Unchanged' }"
      />
    </template>
    <p v-else class="muted" role="status">{{ chosen ? 'Reading the file…' : 'Importing…' }}</p>
    <template #actions>
      <ActionButton :obstacle="importing ? 'It has been sent.' : null" @click="close">
        {{ report || failure || !chosen ? 'Close' : 'Cancel' }}
      </ActionButton>
      <ActionButton
        v-if="isUnfinished"
        class="primary"
        :pending="importing"
        @click="follow(session.ask('adminFinishImport', {}))"
      >
        Check and finish
      </ActionButton>
      <ActionButton
        v-if="chosen && !report && !failure"
        :class="preview?.removed.length ? 'danger' : 'primary'"
        :obstacle="obstacle"
        :pending="importing"
        @click="confirm"
      >
        {{ preview?.empties ? 'Back up and empty' : 'Back up and replace' }}
      </ActionButton>
    </template>
  </ModalDialog>
</template>

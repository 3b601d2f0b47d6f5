<script setup lang="ts">
import type { BookChanges } from '@common/admin/answers';
import type { Contact } from '@common/model/phone';
import { Equal, Minus, Pencil, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import TonePill from '../components/TonePill.vue';

interface Row {
  kind: keyof BookChanges;
  cells: { text: string; was?: string }[];
}

const PAGE = 200;
const COLUMNS = ['firstName', 'lastName', 'phoneNumber', 'description'] as const;
/** What destroys comes first. */
const LOOKS = {
  removed: { tone: 'danger', icon: Minus },
  changed: { tone: 'warning', icon: Pencil },
  added: { tone: 'good', icon: Plus },
  unchanged: { tone: 'neutral', icon: Equal },
};

const { changes } = defineProps<{
  changes: BookChanges;
  words: Record<keyof BookChanges, string>;
}>();
const room = ref(PAGE);

/** Without what the eye cannot see. */
const visible = (text: string): string => text.normalize('NFKC').replace(/[\s\p{Cf}]/gu, '');

function was(old: string, text: string): string | undefined {
  if (old === text) return undefined;
  if (visible(old) === visible(text)) return 'differs only in spacing or hidden characters';
  return old ? `was ${old}` : 'was empty';
}

function row(kind: keyof BookChanges, now: Contact, before = now): Row {
  return {
    kind,
    cells: COLUMNS.map((key) => ({ text: now[key], was: was(before[key], now[key]) })),
  };
}

const rows = computed(() => [
  ...changes.removed.map((contact) => row('removed', contact)),
  ...changes.changed.map(({ before, after }) => row('changed', after, before)),
  ...changes.added.map((contact) => row('added', contact)),
]);
const countOf = (kind: keyof BookChanges): number =>
  kind === 'unchanged' ? changes.unchanged : changes[kind].length;
</script>

<template>
  <p class="buttons">
    <TonePill
      v-for="({ tone, icon }, kind) in LOOKS"
      :key="kind"
      :tone="countOf(kind) ? tone : 'neutral'"
      :icon="icon"
      >{{ countOf(kind) }} {{ words[kind].toLowerCase() }}</TonePill
    >
  </p>
  <div v-if="rows.length" class="card table" role="group" aria-label="Differences" tabindex="0">
    <table class="records">
      <thead>
        <tr>
          <th>Difference</th>
          <th>First name</th>
          <th>Last name</th>
          <th>Number</th>
          <th>Notes</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ kind, cells }, index) in rows.slice(0, room)" :key="index">
          <td class="kind" :data-tone="LOOKS[kind].tone">{{ words[kind] }}</td>
          <td v-for="(cell, column) in cells" :key="column">
            {{ cell.text }}
            <span v-if="cell.was" class="caption old">{{ cell.was }}</span>
          </td>
        </tr>
      </tbody>
    </table>
    <button v-if="rows.length > room" class="button small" type="button" @click="room += PAGE">
      Show more of the {{ rows.length }}
    </button>
  </div>
</template>

<style scoped>
.table {
  min-height: 140px;
  max-height: 40vh;
  overflow-y: auto;
}

.records td {
  padding-block: 3px;
  overflow-wrap: anywhere;
}

.records .kind {
  width: 100px;
  color: var(--tone);
  font-weight: 600;
}

.old {
  display: block;
}

.button {
  margin: 8px 14px;
}
</style>

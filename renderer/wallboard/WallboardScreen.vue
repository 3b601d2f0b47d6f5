<script setup lang="ts">
import type { Views } from '@common/views';
import { Tv } from '@lucide/vue';
import { computed, type Ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { byName } from '../components/by-name';
import CheckList from '../components/CheckList.vue';
import { useFloorView } from '../floor/view';
import { showWindow } from '../shell/windows';
import { useDesk } from '../state/desk';
import { useRememberedView } from '../state/remembered';
import WallBoard from './WallBoard.vue';

const desk = useDesk();
const floor = useFloorView();
const choice = useRememberedView('wallboard');
const queues = computed(() => [...desk.queues.values()].sort(byName));

/** Ticking them all is remembered as "all", which takes in any that come later. */
function chosenOf(part: keyof Views['wallboard'], all: () => { id: string }[]): Ref<string[]> {
  return computed({
    get: () => choice.value[part] ?? all().map(({ id }) => id),
    set(ids: string[]) {
      choice.value = {
        ...choice.value,
        [part]: all().every(({ id }) => ids.includes(id)) ? null : ids,
      };
    },
  });
}
const queueIds = chosenOf('queueIds', () => queues.value);
const teamIds = chosenOf('teamIds', () => floor.teams);
</script>

<template>
  <section class="preview" aria-label="Preview">
    <WallBoard class="card board" :choice="choice" />
  </section>
  <aside class="side-panel" aria-label="Wallboard options">
    <div class="open">
      <ActionButton class="primary" :icon="Tv" @click="showWindow('wallboard')"
        >Open the wallboard</ActionButton
      >
      <p class="caption">
        {{
          desk.hasWindows
            ? 'It fills your second display, if you have one. Esc closes it.'
            : 'It opens in a tab, which you can drag to a second display.'
        }}
        Its thresholds are your alert rules.
      </p>
    </div>
    <div v-if="queues.length > 0">
      <CheckList v-model="queueIds" legend="Queues" :choices="queues" />
    </div>
    <div><CheckList v-model="teamIds" legend="Teams" :choices="floor.teams" /></div>
  </aside>
</template>

<style scoped>
.preview {
  flex: 1;
  min-width: 0;
  padding: var(--gap);
}

.board {
  max-height: 100%;
  aspect-ratio: 16 / 9;
}

.open {
  display: grid;
  gap: 8px;
}
</style>

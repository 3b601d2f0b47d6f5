<script setup lang="ts">
import type { GadgetBoard } from '@common/model/gadget';
import { Puzzle } from '@lucide/vue';
import { useElementSize } from '@vueuse/core';
import { Tabs } from 'reka-ui/namespaced';
import { computed, ref, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import GadgetColumn from './GadgetColumn.vue';
import { firstTabId, isInSight } from './layout';

const { board } = defineProps<{ board: GadgetBoard }>();
const desk = useDesk();
const screens = useScreens();
const requests = useRequests();
const { height } = useElementSize(useTemplateRef<HTMLElement>('room'));

const isOpen = computed(() => screens.current?.id === 'gadgets');
const chosen = ref<string>();
const tabId = computed({
  get: () =>
    board.layout.tabs.find(({ id }) => id === chosen.value)?.id ?? firstTabId(board.layout),
  set: (id) => (chosen.value = id),
});
const inView = computed(() => [
  ...board.layout.page,
  ...(board.layout.tabs.find(({ id }) => id === tabId.value)?.columns.flat() ?? []),
]);
const isCovered = computed(
  () => isOpen.value && inView.value.some(({ id }) => id === board.maximisedId),
);

watch(
  () => board.raised?.count,
  () => {
    if (!board.raised) return;
    chosen.value = board.raised.tabId;
    screens.open('gadgets');
  },
);
// The gadgets of a new layout start with no frames, and have to be told too.
watch(
  [isOpen, tabId, height, () => Object.values(board.views).every(({ frameUrl }) => !frameUrl)],
  () => {
    const shown = {
      tabId: (isOpen.value && tabId.value) || null,
      height: Math.floor(height.value),
    };
    void window.floorwatch.run('showGadgetTab', shown);
  },
  { immediate: true },
);

function readAgain(): void {
  const { urls, allowedHosts } = desk.gadgetSettings;
  void requests.send({ key: 'layout', goal: 'read the layout' }, 'setGadgetAddresses', {
    urls,
    allowedHosts,
  });
}
</script>

<template>
  <!-- What is out of sight keeps its size, since gadgets measure themselves. -->
  <Tabs.Root v-model="tabId" class="gadgets" :class="{ away: !isOpen }" :inert="!isOpen">
    <MessageBox v-if="board.layout.problem" tone="warning" :detail="board.layout.problem.detail">
      {{ board.layout.problem.message }}
      <template #actions><ActionButton @click="readAgain">Try again</ActionButton></template>
    </MessageBox>
    <Tabs.List v-if="board.layout.tabs.length > 0" class="tabs" aria-label="Gadget tabs">
      <Tabs.Trigger
        v-for="{ id, label } in board.layout.tabs"
        :key="id"
        class="button"
        :value="id"
        >{{ label }}</Tabs.Trigger
      >
    </Tabs.List>
    <div ref="room" class="room">
      <div class="scroller" :class="{ covered: isCovered }">
        <EmptyState
          v-if="!inView.some((place) => isInSight(place, board))"
          :icon="Puzzle"
          heading="No gadget to show"
        >
          {{
            inView.length > 0
              ? 'The layout runs the gadgets here out of sight.'
              : 'Name a layout file or gadgets’ addresses in Settings.'
          }}
        </EmptyState>
        <GadgetColumn :places="board.layout.page" :board="board" class="page" />
        <Tabs.Content
          v-for="{ id, columns } in board.layout.tabs"
          :key="id"
          :value="id"
          force-mount
          class="panel"
          :class="{ away: id !== tabId }"
          :inert="id !== tabId"
          tabindex="-1"
        >
          <GadgetColumn
            v-for="(places, index) in columns"
            :key="index"
            :places="places"
            :board="board"
          />
        </Tabs.Content>
      </div>
    </div>
  </Tabs.Root>
</template>

<style scoped>
.gadgets {
  position: absolute;
  display: flex;
  flex-direction: column;
  gap: var(--gap);
  padding: var(--gap);
  inset: 0;
}

.away {
  visibility: hidden;
}

.tabs {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}

.tabs .button[data-state='inactive'] {
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}

/* A maximised gadget fills this. */
.room {
  position: relative;
  flex: 1;
  min-height: 0;
}

.scroller {
  height: 100%;
  overflow-y: auto;
}

/* Nothing behind a maximised gadget may take the focus. */
.covered {
  visibility: hidden;
}

.covered :deep(.maximised) {
  visibility: visible;
}

.page:has(> :not(.unseen)) {
  margin-bottom: var(--gap);
}

.panel {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(210px, 100%), 1fr));
  align-items: start;
  gap: var(--gap);
  outline: none;
}

.panel.away {
  height: 0;
  overflow: hidden;
}

/* Zoomed in, the header scrolls away to leave gadgets the window. */
@media (width < 1000px) {
  .gadgets:not(.away) {
    position: static;
  }

  .gadgets:not(.away) .room {
    flex: none;
    height: 75vh;
  }
}
</style>

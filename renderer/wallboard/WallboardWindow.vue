<script setup lang="ts">
import { Maximize, Tv, X } from '@lucide/vue';
import { onKeyStroke, useFullscreen } from '@vueuse/core';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { useDesk } from '../state/desk';
import { useStayAwake } from './stay-awake';
import WallBoard from './WallBoard.vue';

const desk = useDesk();
const fullScreen = useFullscreen();
const close = (): void => window.close();

document.title = 'Floorwatch wallboard';
useStayAwake(() => desk.session.phase === 'signed-in');
// In a browser, Esc belongs to leaving the full screen.
onKeyStroke('Escape', () => desk.hasWindows && close());
</script>

<template>
  <main>
    <WallBoard
      v-if="desk.session.phase === 'signed-in'"
      class="board"
      :choice="desk.views.wallboard"
    >
      <div class="buttons">
        <ActionButton
          v-if="!desk.hasWindows"
          class="quiet"
          :icon="Maximize"
          @click="fullScreen.toggle"
          >Full screen</ActionButton
        >
        <ActionButton class="quiet" :icon="X" @click="close">Close</ActionButton>
      </div>
    </WallBoard>
    <EmptyState v-else :icon="Tv" heading="Not signed in">
      The wallboard comes back when you sign in to Floorwatch.
      <template #actions><ActionButton @click="close">Close</ActionButton></template>
    </EmptyState>
  </main>
</template>

<style scoped>
main {
  display: flex;
  height: 100%;
}

.board {
  flex: 1;
}

.buttons {
  margin-left: auto;
  font-size: var(--text-body);
}
</style>

<script setup lang="ts">
import { Search } from '@lucide/vue';
import { useOverlay } from '../shell/overlay';
import { COMMAND_KEY } from '../shortcuts/shortcuts';

const overlay = useOverlay();
</script>

<template>
  <button
    class="button muted"
    type="button"
    aria-haspopup="dialog"
    aria-label="Search or run a command"
    @click="overlay.shown = 'palette'"
  >
    <Search /><span class="truncate">Search or run a command</span><kbd>{{ COMMAND_KEY }}+K</kbd>
  </button>
</template>

<style scoped>
.button {
  flex: 0 1 320px;
  min-width: 96px;
  padding: 0 7px 0 9px;
  font-size: var(--text-compact);
  font-weight: 400;
}

span {
  flex: 1;
  text-align: left;
}

kbd {
  font-size: var(--text-small);
}

@media (max-width: 1279px) {
  .button {
    flex: none;
  }

  span {
    display: none;
  }
}
</style>

<script setup lang="ts">
import { Download, Megaphone, Search } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import ColumnMenu from '../components/ColumnMenu.vue';
import { useOverlay } from '../shell/overlay';
import { useDesk } from '../state/desk';
import { OPTIONAL_COLUMNS } from './columns';
import { useFloorExport } from './export';
import StateChips from './StateChips.vue';
import TeamPicker from './TeamPicker.vue';
import { useFloorView } from './view';

const desk = useDesk();
const overlay = useOverlay();
const view = useFloorView();
const floorExport = useFloorExport();
const query = computed({ get: () => view.filter.query, set: (query) => view.refine({ query }) });
const withSignedOut = computed({ get: () => view.filter.withSignedOut, set: view.showSignedOut });
</script>

<template>
  <div class="toolbar">
    <TeamPicker v-if="view.teams.length > 1" />
    <div class="search">
      <Search class="muted" />
      <input
        v-model="query"
        class="input"
        type="search"
        aria-label="Find an agent"
        placeholder="Name, extension, reason"
        spellcheck="false"
      />
    </div>
    <label class="choice muted">
      <input v-model="withSignedOut" type="checkbox" />Show signed out
    </label>
    <div class="tools">
      <ActionButton
        v-if="desk.sendsTeamMessages"
        class="quiet"
        :icon="Megaphone"
        aria-label="Message teams"
        title="Message teams"
        @click="overlay.shown = 'team-message'"
      />
      <ColumnMenu v-model="view.remembered" :columns="OPTIONAL_COLUMNS" />
      <ActionButton
        class="quiet"
        :icon="Download"
        aria-label="Export the floor"
        title="Export the floor as CSV"
        :pending="floorExport.isPending()"
        @click="floorExport.run"
      />
    </div>
    <StateChips class="chips" />
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 8px;
  padding: 10px 12px;
  border-bottom: 1px solid var(--line);
}

.search {
  position: relative;
  flex: 1;
  max-width: 280px;
}

.search .lucide {
  position: absolute;
  top: 8px;
  left: 9px;
}

.search .input {
  min-height: 32px;
  padding-left: 31px;
  text-overflow: ellipsis;
  border-color: var(--line-control);
}

.choice {
  margin-left: auto;
  font-size: var(--text-compact);
}

.tools {
  display: flex;
}

.chips {
  flex-basis: 100%;
}

@container (min-width: 1420px) {
  .chips {
    flex-basis: auto;
  }

  .choice,
  .tools {
    order: 1;
  }
}

@media (width < 1000px) {
  .search {
    flex-basis: 160px;
  }
}
</style>

<script setup lang="ts">
import type { AdminSession } from '@common/admin/answers';
import { isOffered } from '@common/admin/catalogue';
import type { PageId } from '@common/admin/kept';
import { LogOut } from '@lucide/vue';
import { useMediaQuery } from '@vueuse/core';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import { counted } from '../components/in-words';
import { useAdminSession } from './session';
import UnsavedMark from './UnsavedMark.vue';
import { useWorkspace } from './workspace';

const GROUPS: PageId[][] = [
  ['notReadyReasons', 'signOutReasons', 'wrapUpReasons'],
  ['phoneBooks', 'contacts'],
  ['callLayouts', 'workflows', 'workflowActions'],
  ['teams', 'desktopLayout'],
  ['ctiServer', 'cluster', 'database', 'diagnostics'],
];

const { administrator } = defineProps<{ administrator: AdminSession }>();
const session = useAdminSession();
const workspace = useWorkspace();
const confirming = ref(false);
const isNarrow = useMediaQuery('(width < 1000px)');

const groups = computed(() =>
  GROUPS.map((ids) =>
    ids.flatMap((id): { id: PageId; title: string; unsaved: boolean }[] => {
      if (id === 'diagnostics') return [{ id, title: 'Diagnostics', unsaved: false }];
      const unsaved = workspace.draftsIn({ kind: id }).length > 0;
      const { title } = workspace.catalogue[id];
      return isOffered(id, administrator) ? [{ id, title, unsaved }] : [];
    }),
  ),
);
const host = computed(() => new URL(administrator.node).host);
</script>

<template>
  <div class="side" :class="isNarrow ? 'bar' : 'card'">
    <select v-if="isNarrow" v-model="workspace.page" class="input" aria-label="Administration page">
      <option v-for="{ id, title, unsaved } in groups.flat()" :key="id" :value="id">
        {{ unsaved ? `${title}, not saved` : title }}
      </option>
    </select>
    <nav v-else aria-label="Administration pages">
      <div v-for="(pages, index) in groups" :key="index" class="group">
        <button
          v-for="{ id, title, unsaved } in pages"
          :key="id"
          type="button"
          :aria-current="id === workspace.page ? 'page' : undefined"
          @click="workspace.page = id"
        >
          {{ title }}<UnsavedMark v-if="unsaved" />
        </button>
      </div>
    </nav>
    <footer>
      <p>
        <strong class="truncate">{{ administrator.id }}</strong>
        <span class="caption truncate" :title="`Changes go to the primary node, ${host}`">{{
          host
        }}</span>
      </p>
      <ActionButton
        class="quiet small"
        :icon="LogOut"
        aria-label="Sign out of administration"
        title="Sign out of administration"
        @click="workspace.unsaved ? (confirming = true) : session.signOut()"
      />
    </footer>
    <ConfirmDialog
      v-if="confirming"
      heading="Sign out without saving?"
      :description="`Your changes to ${counted(workspace.unsaved, 'item')} are lost.`"
      action="Sign out"
      @confirm="session.signOut()"
      @close="confirming = false"
    />
  </div>
</template>

<style scoped>
.side {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 168px;
  font-size: var(--text-compact);
}

nav {
  position: relative;
  flex: 1;
  overflow-y: auto;
}

.group {
  display: grid;
  padding: clamp(3px, 0.7vh, 6px) 6px;
}

.group + .group {
  border-top: 1px solid var(--line);
}

nav button {
  display: flex;
  align-items: center;
  justify-content: space-between;
  min-height: clamp(26px, 4vh, 32px);
  padding: 0 8px;
  border-radius: var(--radius);
  font-weight: 500;
  outline-offset: -2px;
}

nav button:hover {
  background: var(--surface-hover);
}

nav button[aria-current] {
  background: var(--surface-selected);
  color: var(--blue);
  font-weight: 600;
}

footer {
  display: flex;
  align-items: center;
  padding: 8px 6px 8px 14px;
  border-top: 1px solid var(--line);
}

footer p {
  display: grid;
  flex: 1;
  line-height: 1.3;
}

.bar {
  flex-direction: row;
  align-items: center;
  justify-content: space-between;
  gap: var(--gap);
  width: auto;
}

.bar select {
  max-width: 240px;
}

.bar footer {
  gap: 8px;
  padding: 0;
  border: 0;
}
</style>

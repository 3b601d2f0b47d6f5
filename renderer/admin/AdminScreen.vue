<script setup lang="ts">
import { until } from '@vueuse/core';
import { onMounted } from 'vue';
import RejoinDemo from '../demo/RejoinDemo.vue';
import { useDesk } from '../state/desk';
import AdminNav from './AdminNav.vue';
import AdminSignIn from './AdminSignIn.vue';
import ContactsPage from './ContactsPage.vue';
import DiagnosticsPage from './DiagnosticsPage.vue';
import LoadingState from './LoadingState.vue';
import ResourcePage from './ResourcePage.vue';
import { useAdminSession } from './session';
import { useWorkspace } from './workspace';

const desk = useDesk();
const session = useAdminSession();
const workspace = useWorkspace();

onMounted(async () => {
  await until(() => session.current).not.toBeUndefined();
  if (desk.demo && !session.current) await session.signIn();
});
</script>

<template>
  <section class="admin" aria-label="Administration">
    <template v-if="session.current && workspace.isRestored">
      <AdminNav :administrator="session.current" />
      <div class="page">
        <DiagnosticsPage v-if="workspace.page === 'diagnostics'" />
        <ContactsPage v-else-if="workspace.page === 'contacts'" />
        <ResourcePage v-else :key="workspace.page" :collection="{ kind: workspace.page }" />
        <div v-if="desk.demo" class="demo caption">
          To see your changes, sign in again:<RejoinDemo />
        </div>
      </div>
    </template>
    <AdminSignIn v-else-if="session.current === null" />
    <LoadingState v-else />
  </section>
</template>

<style scoped>
.admin {
  display: flex;
  flex: 1;
  gap: var(--gap);
  min-width: 0;
  padding: var(--gap);
}

.page {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 10px;
  min-width: 0;
}

.demo {
  display: flex;
  align-items: center;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 8px;
  margin: -2px 0 -4px;
}

.demo :deep(.button) {
  min-height: 26px;
  color: var(--text);
}

/* Zoomed in, everything stacks, and the screen scrolls as one. */
@media (width < 1000px) {
  .admin {
    position: relative;
    flex-direction: column;
    overflow-y: auto;
  }

  .page {
    flex: 1 0 auto;
  }
}
</style>

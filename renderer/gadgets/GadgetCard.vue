<script setup lang="ts">
import type { GadgetView } from '@common/model/gadget';
import { Maximize2, Minimize2, RotateCw, ScrollText, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import BusyIcon from '../components/BusyIcon.vue';
import MessageBox from '../components/MessageBox.vue';
import TonePill from '../components/TonePill.vue';
import { useRequests } from '../state/requests';
import GadgetLog from './GadgetLog.vue';

const { gadgetId, view, isMaximised } = defineProps<{
  gadgetId: string;
  view: GadgetView;
  /** It runs all the same. */
  isHidden: boolean;
  isMaximised: boolean;
}>();

const TROUBLE: Partial<Record<GadgetView['status'], string>> = {
  slow: 'This gadget is slow to load.',
  hung: 'This gadget is not responding.',
  stopped: 'This gadget was stopped.',
  failed: 'This gadget could not be loaded.',
};

const requests = useRequests();
const logOpen = ref(false);
const trouble = computed(() => TROUBLE[view.status]);

function reload(): void {
  void requests.send({ key: `reload ${gadgetId}`, goal: `reload ${view.title}` }, 'reloadGadget', {
    gadgetId,
  });
}

function toggleSize(): void {
  const request = { key: 'maximise', goal: `resize ${view.title}` };
  void requests.send(request, 'maximiseGadget', { gadgetId: isMaximised ? null : gadgetId });
}
</script>

<template>
  <section
    class="card"
    :class="{ maximised: isMaximised, unseen: isHidden }"
    :aria-label="view.title"
  >
    <header>
      <h2 class="truncate">{{ view.title }}</h2>
      <span class="status caption" role="status">
        <template v-if="view.status === 'loading'">
          <BusyIcon /><span class="truncate">{{ view.note || 'Loading…' }}</span>
        </template>
        <TonePill
          v-else-if="view.hasThrown"
          tone="warning"
          :icon="TriangleAlert"
          title="Its log has the details."
          >Error</TonePill
        >
      </span>
      <ActionButton
        class="quiet small"
        :icon="ScrollText"
        aria-label="Log"
        title="Log"
        @click="logOpen = true"
      />
      <ActionButton
        v-if="!trouble"
        class="quiet small"
        :icon="RotateCw"
        aria-label="Reload"
        title="Reload"
        @click="reload"
      />
      <ActionButton
        class="quiet small"
        :icon="isMaximised ? Minimize2 : Maximize2"
        :aria-label="isMaximised ? 'Restore' : 'Maximise'"
        :title="isMaximised ? 'Restore' : 'Maximise'"
        @click="toggleSize"
      />
    </header>
    <MessageBox v-if="trouble" class="trouble" tone="warning" :detail="view.note">
      {{ trouble }}
      <template #actions>
        <ActionButton :icon="RotateCw" @click="reload">{{
          view.retryLabel || 'Reload'
        }}</ActionButton>
      </template>
    </MessageBox>
    <!-- No pop-ups, no navigating our page, and none of the browser's dialogs, which would block a call's buttons. -->
    <iframe
      v-if="view.frameUrl"
      :key="view.frameUrl"
      :src="view.frameUrl"
      :title="view.title"
      :style="{ height: `${view.height}px` }"
      sandbox="allow-scripts allow-same-origin allow-forms"
    />
    <GadgetLog v-if="logOpen" :gadget-id="gadgetId" :title="view.title" @close="logOpen = false" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.maximised {
  position: absolute;
  z-index: 1;
  inset: 0;
}

.unseen {
  position: absolute;
  visibility: hidden;
}

header {
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 6px 8px 6px 14px;
  border-bottom: 1px solid var(--line);
}

h2 {
  font-size: inherit;
  font-weight: 600;
}

.status {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 5px;
  margin-left: 8px;
}

.status .truncate {
  flex: 1;
  width: 0;
}

.trouble {
  margin: var(--gap);
}

iframe {
  width: 100%;
  border: 0;
}

.maximised iframe {
  flex: 1;
  min-height: 0;
}
</style>

<script setup lang="ts">
import type { NodeStatus } from '@common/model/connection';
import { DEMO_FAULTS, type Demo, type DemoFault } from '@common/state';
import { onMounted, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import CloseButton from '../components/CloseButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import RejoinDemo from './RejoinDemo.vue';
import RingNow from './RingNow.vue';

type NodeName = NodeStatus['name'];

const NODES: NodeName[] = ['A', 'B'];
const CONDITIONS = [null, ...DEMO_FAULTS];
const WORDING: Record<DemoFault | 'none', { name: string; effect: string }> = {
  none: { name: 'Healthy', effect: 'Restores the node' },
  crash: { name: 'Crash', effect: 'Every connection drops' },
  blackhole: { name: 'Silent network', effect: 'Takes seconds to notice' },
  'cti-down': { name: 'Call link down', effect: 'Cut off from the phones' },
  'webapp-down': { name: 'Web app down', effect: 'Commands fail' },
  'xmpp-down': { name: 'Updates down', effect: 'No events are sent' },
};

const { demo } = defineProps<{ demo: Demo }>();
defineEmits<{ close: [] }>();
const desk = useDesk();
const requests = useRequests();

const panel = useTemplateRef('panel');
onMounted(() => panel.value?.focus());

const keyOf = (node: NodeName, fault: DemoFault | null): string => `demo ${node} ${fault}`;
const isInUse = (node: NodeName): boolean =>
  desk.connection.status === 'online' && desk.connection.active?.name === node;

function setFault(node: NodeName, fault: DemoFault | null): void {
  const goal = `${fault ? 'break' : 'restore'} node ${node}`;
  void requests.send({ key: keyOf(node, fault), goal }, 'setDemoFault', { node, fault });
}
</script>

<template>
  <aside ref="panel" aria-label="Demo controls" tabindex="-1" @keydown.esc="$emit('close')">
    <header>
      <h2 class="title">Ring now</h2>
      <CloseButton label="Close demo controls" @click="$emit('close')" />
    </header>
    <RingNow class="ring" @rang="$emit('close')" />
    <h2 class="title">Break a node</h2>
    <p class="caption">
      Break the node in use and Floorwatch moves to the other, even mid-call. Break both to see an
      outage.
    </p>
    <div class="conditions">
      <span />
      <span v-for="node in NODES" :key="node" class="in-use">{{
        isInUse(node) ? 'in use' : ''
      }}</span>
      <template v-for="fault in CONDITIONS" :key="fault ?? 'none'">
        <p>
          <strong>{{ WORDING[fault ?? 'none'].name }}</strong>
          <span class="caption">{{ WORDING[fault ?? 'none'].effect }}</span>
        </p>
        <ActionButton
          v-for="node in NODES"
          :key="node"
          :class="demo.faults[node] === fault && (fault ? 'danger' : 'answer')"
          :aria-label="`Node ${node}: ${WORDING[fault ?? 'none'].name}`"
          :aria-pressed="demo.faults[node] === fault"
          :pending="requests.isPending(keyOf(node, fault))"
          @click="setFault(node, fault)"
        >
          <template v-if="!requests.isPending(keyOf(node, fault))">{{ node }}</template>
        </ActionButton>
      </template>
    </div>
    <h2 class="title again">Sign in again</h2>
    <p class="caption">What you change under Admin reaches a desktop at its next sign-in.</p>
    <RejoinDemo class="ring" />
  </aside>
</template>

<style scoped>
aside {
  width: var(--panel-width);
  padding: 14px 16px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  outline: none;
  background: var(--surface);
}

header {
  display: flex;
  justify-content: space-between;
  margin-bottom: 2px;
}

.ring {
  margin: 6px 0 18px;
}

.again {
  margin-top: 18px;
}

.conditions {
  display: grid;
  grid-template-columns: 1fr 36px 36px;
  align-items: center;
  gap: 10px 6px;
  margin-top: 6px;
}

.conditions p {
  display: grid;
  line-height: 1.3;
}

.in-use {
  height: 1.4em;
  margin-bottom: -8px;
  color: var(--green);
  font-size: var(--text-small);
  font-weight: 600;
  text-align: center;
  white-space: nowrap;
}

@media (width < 1000px) {
  aside {
    width: auto;
    max-height: 40vh;
    border-top: 1px solid var(--line);
    border-left: 0;
  }
}
</style>

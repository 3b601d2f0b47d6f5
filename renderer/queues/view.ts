import type { Queue, QueueCount } from '@common/model/queue';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { byName } from '../components/by-name';
import { useScreens } from '../shell/screens';
import { useRememberedView } from '../state/remembered';
import { byPressure } from './figures';

export const AGENT_GROUPS: { id: string; label: string; columns: [QueueCount, string][] }[] = [
  {
    id: 'agents',
    label: 'Agents',
    columns: [
      ['agentsLoggedOn', 'Signed in'],
      ['agentsReady', 'Ready'],
      ['agentsNotReady', 'Not ready'],
      ['agentsBusyOther', 'Other'],
    ],
  },
  {
    id: 'talking',
    label: 'Talking',
    columns: [
      ['agentsTalkingInbound', 'In'],
      ['agentsTalkingOutbound', 'Out'],
      ['agentsTalkingInternal', 'Internal'],
    ],
  },
  {
    id: 'wrap-up',
    label: 'Wrap-up, then',
    columns: [
      ['agentsWrapUpReady', 'Ready'],
      ['agentsWrapUpNotReady', 'Not ready'],
    ],
  },
];

type Order = (a: Queue, b: Queue) => number;

const ASCENDING = new Map<string, Order>([
  ['waiting', (a, b) => (a.statistics.callsInQueue ?? -1) - (b.statistics.callsInQueue ?? -1)],
  ['longest', (a, b) => byPressure(b, a)],
]);

/** The order and columns of the queues, which are remembered, and the queue whose chart is open. */
export const useQueueView = defineStore('queue-view', () => {
  const screens = useScreens();
  const remembered = useRememberedView('queues');
  const openId = ref<string | null>(null);

  const compare = computed<Order>(() => {
    const { column, descending } = remembered.value.sort;
    const order = ASCENDING.get(column) ?? byName;
    return (a, b) => (descending ? order(b, a) : order(a, b)) || byName(a, b);
  });

  function sortBy(column: string): void {
    const { sort } = remembered.value;
    const descending = sort.column === column ? !sort.descending : column !== 'name';
    remembered.value = { ...remembered.value, sort: { column, descending } };
  }

  function show(id: string): void {
    openId.value = id;
    screens.open('queues');
  }

  return {
    remembered,
    openId,
    compare,
    groups: computed(() =>
      AGENT_GROUPS.filter(({ id }) => !remembered.value.hiddenColumns.includes(id)),
    ),
    sortBy,
    show,
    toggle: (id: string) => (openId.value = openId.value === id ? null : id),
  };
});

import type { Agent, Platform } from '@common/model/agent';
import type { Alert } from '@common/model/alert';
import type { Channel, Task } from '@common/model/channel';
import type { Dialog } from '@common/model/dialog';
import type { WatchedQueue } from '@common/model/queue';
import type { BulkResult } from '@common/model/supervision';
import { INITIAL_VALUES, type Values } from '@common/state';
import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowReactive, toRefs } from 'vue';
import { useHostSilence } from './heartbeat';
import { mirror } from './mirror';
import { createTable } from './table';

/** The main process's state. Views only read it: a change is asked for with a command. */
export const useDesk = defineStore('desk', () => {
  const host = ref<'attaching' | 'attached' | 'lost'>('attaching');
  const values = shallowReactive<Values>({ ...INITIAL_VALUES });
  const agents = createTable<Agent>();
  const queues = createTable<WatchedQueue>();
  const dialogs = createTable<Dialog>();
  const channels = createTable<Channel>();
  const tasks = createTable<Task>();
  const alerts = createTable<Alert>();
  const bulkResults = createTable<BulkResult>();

  const stop = mirror(window.floorwatch, {
    reset(snapshot) {
      Object.assign(values, snapshot.values);
      agents.reset(snapshot.tables.agents);
      queues.reset(snapshot.tables.queues);
      dialogs.reset(snapshot.tables.dialogs);
      channels.reset(snapshot.tables.channels);
      tasks.reset(snapshot.tables.tasks);
      alerts.reset(snapshot.tables.alerts);
      bulkResults.reset(snapshot.tables.bulkResults);
      host.value = 'attached';
    },
    apply(patch) {
      Object.assign(values, patch.values);
      agents.apply(patch.tables.agents);
      queues.apply(patch.tables.queues);
      dialogs.apply(patch.tables.dialogs);
      channels.apply(patch.tables.channels);
      tasks.apply(patch.tables.tasks);
      alerts.apply(patch.tables.alerts);
      bulkResults.apply(patch.tables.bulkResults);
    },
    hostLost() {
      host.value = 'lost';
    },
  });
  onScopeDispose(stop);
  const isHostSilent = useHostSilence(() => window.floorwatch.run('heartbeat', {}));

  const platform = computed<Platform>(() =>
    values.session.phase === 'signed-in' ? values.session.platform : 'CCE',
  );

  /** Why nothing can be asked of Finesse at the moment, or null. */
  const offline = computed(() => {
    if (isHostSilent.value) return 'Not possible until Floorwatch responds.';
    return values.connection.outage
      ? 'Not possible until the connection to Finesse is back.'
      : null;
  });

  /** The signed-in team member at this extension. */
  function agentAt(extension: string): Agent | undefined {
    for (const agent of agents.rows.values()) {
      if (agent.extension === extension && agent.state !== 'LOGOUT') return agent;
    }
    return undefined;
  }

  return {
    ...toRefs(values),
    agents: agents.rows,
    observeAgents: agents.observe,
    queues: queues.rows,
    dialogs: dialogs.rows,
    channels: channels.rows,
    tasks: tasks.rows,
    alerts: alerts.rows,
    observeAlerts: alerts.observe,
    bulkResults: bulkResults.rows,
    host,
    isHostSilent,
    platform,
    offline,
    agentAt,
  };
});

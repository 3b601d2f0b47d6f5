// What the desktop shows, compared with what the simulator knows.
import { isSignedInTo } from '@common/model/channel';
import { expect } from 'vitest';
import type { Desktop } from '../support/desktop';
import { SUPERVISOR, type VirtualWorld } from '../support/world';
import type { World } from './player';

/** The default rules, restated. */
const LIMIT_SECONDS: Record<string, number | undefined> = {
  TALKING: 600,
  HOLD: 120,
  WORK: 120,
  WORK_READY: 120,
  NOT_READY: 1800,
};
const ALERTING_CODES = ['255', '32765'];
const MOST_WAITING = 5;

export async function expectSameAsServer(world: World, desktop: Desktop, withQueues: boolean) {
  const truth = await world.truth();
  expect(desktop.state.session.phase).toBe('signed-in');
  expect(desktop.state.connection.status).toBe('online');
  for (const { id, state, pendingState, reasonCode, extension, stateChangeTime } of truth.agents) {
    for (const seen of [desktop.agent(id), ...(id === SUPERVISOR.id ? [desktop.user] : [])]) {
      expect({ ...seen, reasonCode: seen?.reason?.code ?? null }).toMatchObject({
        id,
        state,
        pendingState,
        reasonCode,
        extension,
        stateChangeTime: Date.parse(stateChangeTime),
      });
    }
  }
  expect(desktop.user?.state).not.toBe('LOGOUT');
  const calls = desktop.dialogs.map(({ id, state, participants }) => ({
    id,
    state,
    participants: participants.map(({ mediaAddress: address, state }) => ({ address, state })),
  }));
  const byId = (a: { id: string }, b: { id: string }) => a.id.localeCompare(b.id);
  const expected = truth.dialogs.filter(({ userIds }) => userIds.includes(SUPERVISOR.id));
  expect(expected.sort(byId)).toMatchObject(calls.sort(byId));

  const own = truth.agents.find(({ id }) => id === SUPERVISOR.id);
  const channels = desktop.store.tables.channels.all().filter(isSignedInTo);
  expect(channels.map(({ id, state }) => [id, state])).toEqual(
    own?.media.map(({ mrdId, state }) => [mrdId, state]),
  );
  const tasks = truth.tasks.filter(({ userId }) => userId === SUPERVISOR.id);
  expect(desktop.tasks.map(({ id }) => id).sort()).toEqual(tasks.map(({ id }) => id).sort());
  expect(desktop.state.teamsFeed).toEqual({ status: 'live' });

  if (!withQueues || desktop.state.queuesFeed.status === 'unsupported') return;
  for (const { id, statistics } of truth.queues) {
    const { agentsReady, agentsNotReady, agentsTalkingInbound } = statistics;
    const seen = desktop.store.tables.queues.get(id)?.statistics;
    expect(seen).toMatchObject({ agentsReady, agentsNotReady, agentsTalkingInbound });
  }
  expect(truth.nodes.flatMap(({ sessions }) => sessions)).toHaveLength(1);
}

export async function expectTrueAlerts(world: VirtualWorld, desktop: Desktop) {
  const { agents, queues } = await world.truth();
  const flagged = (type: string, id: string) =>
    desktop.alerts.some(({ subject }) => subject.type === type && subject.ids.includes(id));
  for (const { id, state, reasonCode, stateChangeTime } of agents) {
    const seconds = (world.serverNow() - Date.parse(stateChangeTime)) / 1000;
    const overBy = seconds - (LIMIT_SECONDS[state] ?? Infinity);
    // An alert may come up to a second after its deadline.
    if (id === SUPERVISOR.id || Math.abs(overBy) < 2) continue;
    const isDropped = state === 'NOT_READY' && ALERTING_CODES.includes(reasonCode ?? '');
    expect(flagged('agent', id), `an alert for ${id}, ${state}`).toBe(overBy > 0 || isDropped);
  }
  if (desktop.state.queuesFeed.status === 'unsupported') return;
  for (const {
    id,
    statistics: { callsInQueue },
  } of queues) {
    if (callsInQueue > 0 && callsInQueue < MOST_WAITING) continue;
    expect(flagged('queue', id), `an alert for queue ${id}`).toBe(callsInQueue > 0);
  }
}

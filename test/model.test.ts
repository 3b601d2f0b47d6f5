// Random schedules of faults and commands. To replay a failure, pass fast-check its seed and path.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Desktop } from './support/desktop';
import { LUNCH, openRealWorld, openVirtualWorld, SUPERVISOR, writesBy } from './support/world';
import type { VirtualWorld } from './support/world';

type World = Pick<VirtualWorld, 'post' | 'truth' | 'requests'>;

const pick = fc.constantFrom;
const agentId = pick('2001', '2002');
const state = pick('READY', 'NOT_READY');
const QUICK_FAULTS = [
  'crash',
  'cti-down',
  'webapp-down',
  'xmpp-down',
  'drop-sessions',
  'lose-reply',
];

const fault = (faults: string[]) =>
  fc.record({ node: pick('A', 'B'), fault: pick(...faults, 'restore', 'restore') });
const event = fc.record({
  agentId: pick('2001', '2002', SUPERVISOR.id),
  event: pick('call', 'hang-up', 'hold'),
});
const command = fc.oneof(
  fc.record({ command: pick('setState'), state }),
  fc.record({
    command: pick('setAgentState'),
    agentId,
    state: pick('READY', 'NOT_READY', 'LOGOUT'),
  }),
  fc.record({ command: pick('monitor'), agentId }),
  fc.record({ command: pick('barge', 'ANSWER', 'HOLD', 'DROP') }),
);
const deployment = fc.record({
  seed: fc.nat(1_000),
  platform: pick('cce', 'ccx'),
  release: pick('11.5', '12.6'),
  quirks: fc.record({
    confirmation: pick('after', 'before'),
    echoRequestId: fc.boolean(),
    duplicateEvents: fc.boolean(),
    logoutOnDisconnect: fc.boolean(),
    failoverLosesCallData: fc.boolean(),
    failoverLosesState: fc.boolean(),
  }),
});

type Step = { [key: string]: unknown };

/** Plays steps without waiting for commands, and keeps count of what was asked for. */
function player(world: World, desktop: Desktop) {
  const results: Promise<{ ok: boolean; failure?: { kind: string } }>[] = [];
  const succeeded = new Set<string>();
  const asked = new Map<string, number>();
  const ask = (action: string, name: string, input: object) => {
    asked.set(action, (asked.get(action) ?? 0) + 1);
    const result = desktop.start(name as never, input as never);
    results.push(result);
    void result.then(({ ok }) => ok && succeeded.add(action));
  };

  async function play(step: Step) {
    const { command, agentId, state } = step as Record<string, string>;
    const dialogId = desktop.dialogs[0]?.id ?? 'none';
    if (step.fault) await world.post(`/nodes/${step.node}/${step.fault}`);
    // The simulator refuses an event that does not fit the agent's state.
    else if (step.event) await world.post(`/agents/${agentId}/${step.event}`).catch(() => {});
    else if (command === 'setState') {
      ask(`${SUPERVISOR.id} ${state}`, command, {
        state,
        reasonId: state === 'READY' ? undefined : LUNCH.id,
      });
    } else if (command === 'setAgentState') ask(`${agentId} ${state}`, command, { agentId, state });
    else if (command === 'monitor') ask('SILENT_MONITOR', command, { agentId });
    else if (command === 'barge') ask('BARGE_CALL', command, { dialogId });
    else ask(command, 'controlCall', { dialogId, action: command });
  }

  async function expectNothingRanTwice() {
    const writes = await writesBy(world);
    expect(new Set(writes.map(({ requestId }) => requestId)).size).toBe(writes.length);
    const sent = writes.map(({ path = '', action }) => {
      const userId = /User\/(\d+)$/.exec(path)?.[1];
      return userId ? `${userId} ${action}` : `${action}`;
    });
    // Signing in again and restoring a reason are the client's own doing. Nothing else is.
    const own = [`${SUPERVISOR.id} LOGIN`, `${SUPERVISOR.id} NOT_READY`];
    for (const action of new Set(sent.filter((each) => !own.includes(each)))) {
      const count = sent.filter((each) => each === action).length;
      expect(count, action).toBeLessThanOrEqual(asked.get(action) ?? 0);
    }
    // A command that found its wish already granted may be done without having arrived.
    const created = [...succeeded].filter((action) =>
      ['SILENT_MONITOR', 'BARGE_CALL'].includes(action),
    );
    expect(sent).toEqual(expect.arrayContaining(created));
    for (const { failure } of await Promise.all(results))
      expect(failure?.kind).not.toBe('internal');
  }
  return { play, results, expectNothingRanTwice };
}

async function expectSameAsServer(world: World, desktop: Desktop, withQueues: boolean) {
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

  if (!withQueues || desktop.state.queuesFeed.status === 'unsupported') return;
  for (const { id, statistics } of truth.queues) {
    const { agentsReady, agentsNotReady, agentsTalkingInbound } = statistics;
    const seen = desktop.store.tables.queues.get(id)?.statistics;
    expect(seen).toMatchObject({ agentsReady, agentsNotReady, agentsTalkingInbound });
  }
  expect(truth.nodes.flatMap(({ sessions }) => sessions)).toHaveLength(1);
}

const RUNS = Number(process.env.FLOORWATCH_MODEL_RUNS ?? 500);

test(
  `${RUNS} schedules on virtual time end with the server’s state`,
  { timeout: RUNS * 600 },
  async () => {
    const machine = fc.record({ machine: pick('unplug', 'plug', 'sleep') });
    const step = fc.record({
      what: fc.oneof(
        { weight: 4, arbitrary: fault([...QUICK_FAULTS, 'blackhole']) },
        { weight: 4, arbitrary: command },
        { weight: 2, arbitrary: event },
        { weight: 1, arbitrary: machine },
      ),
      thenMs: fc.oneof({ weight: 6, arbitrary: fc.nat(300) }, pick(1_000, 5_000, 14_000, 65_000)),
    });
    const schedule = fc.array(step, { minLength: 4, maxLength: 14, size: 'max' });

    await fc.assert(
      fc.asyncProperty(
        deployment,
        fc.integer({ min: 1, max: 40 }),
        schedule,
        async (options, latencyMs, steps) => {
          const world = await openVirtualWorld({ ...options, agents: 3, latencyMs });
          try {
            const desktop = await world.desktop().signIn();
            const { play, results, expectNothingRanTwice } = player(world, desktop);
            await world.post('/agents/2001/call');
            for (const { what, thenMs } of steps) {
              if (!('machine' in what)) await play(what);
              else if (what.machine === 'sleep') await desktop.sleep(90_000);
              else if (what.machine === 'unplug') desktop.cable.cut();
              else desktop.cable.plugged = true;
              await world.advance(thenMs);
            }
            desktop.cable.plugged = true;
            for (const node of 'AB') await world.post(`/nodes/${node}/restore`);
            await world.drive(Promise.all(results));
            // Long enough for every forced logout and wrap-up to come and go.
            await world.advance(215_000);
            await expectSameAsServer(world, desktop, true);
            await expectNothingRanTwice();
          } finally {
            await world.close();
          }
        },
      ),
      { seed: Number(process.env.FLOORWATCH_MODEL_SEED ?? 1), numRuns: RUNS },
    );
  },
);

test(
  '20 schedules over real sockets end with the server’s state',
  { timeout: 180_000 },
  async () => {
    const schedule = fc.array(fc.oneof(fault(QUICK_FAULTS), command, event), {
      minLength: 6,
      maxLength: 10,
    });
    await fc.assert(
      fc.asyncProperty(deployment, schedule, async (options, steps) => {
        const world = await openRealWorld({ ...options, agents: 3 });
        try {
          const desktop = await world.desktop().signIn();
          const { play, expectNothingRanTwice } = player(world, desktop);
          await world.post('/agents/2001/call');
          for (const step of steps) await play(step);
          for (const node of 'AB') await world.post(`/nodes/${node}/restore`);
          // Queue figures trail by up to ten seconds, and a dead session by a minute.
          await vi.waitFor(() => expectSameAsServer(world, desktop, false), { timeout: 30_000 });
          await desktop.close();
          await expectNothingRanTwice();
        } finally {
          await world.close();
        }
      }),
      { seed: 1, numRuns: 20, endOnFailure: true },
    );
  },
);

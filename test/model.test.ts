// Random schedules of faults and commands. To replay a failure, pass fast-check its seed and path.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { player, type Step } from './model/player';
import { deployment, opening, realSchedule, virtualSchedule } from './model/schedules';
import { expectSameAsServer, expectTrueAlerts } from './model/truth';
import { workstation } from './model/workstation';
import { compareHistory } from './support/history-truth';
import { openRealWorld, openVirtualWorld, SUPERVISOR } from './support/world';

const RUNS = Number(process.env.FLOORWATCH_MODEL_RUNS ?? 500);

/** Until the team is read again or called late, and until a ping notices the silence. */
const LATE_MS: Record<string, number> = { 'damage-event': 7_500, 'xmpp-silent': 13_000 };

const ON_A_CALL = [{ agentId: SUPERVISOR.id, event: 'call' }, { command: 'ANSWER' }];
const OPENINGS: Record<string, Step[]> = {
  idle: [],
  'on a call': ON_A_CALL,
  consulting: [...ON_A_CALL, { command: 'consult' }],
  'in a channel': [{ command: 'signInToChannel' }, { agentId: SUPERVISOR.id, event: 'task' }],
};

test(
  `${RUNS} schedules on virtual time end with the server’s state, alerts and history`,
  { timeout: RUNS * 900 },
  async () => {
    const everDone = new Set<string>();
    const site = fc.record({
      options: deployment,
      latencyMs: fc.integer({ min: 1, max: 40 }),
      hasForeignSecondary: fc.nat(15).map((number) => number === 7),
    });
    const property = fc.asyncProperty(
      site,
      opening,
      virtualSchedule,
      async ({ options, latencyMs, hasForeignSecondary }, first, steps) => {
        const world = await openVirtualWorld({ ...options, agents: 3, latencyMs });
        try {
          const foreign = hasForeignSecondary ? await world.otherCluster() : undefined;
          const machine = await workstation(world);
          const from = world.now();
          const desktop = await machine.desktop.signIn({ secondary: foreign?.nodes[1].url ?? '' });
          const { play, results, succeeded, expectNothingRanTwice } = player(world, desktop);
          await world.post('/agents/2001/call');
          for (const step of OPENINGS[first]) await play(step).then(() => world.advance(600));

          for (const { what, thenMs } of steps) {
            const isOnMachine = 'machine' in what || 'clock' in what || 'password' in what;
            await (isOnMachine ? machine.play(what) : play(what));
            await world.advance(thenMs);
          }
          machine.mend();
          for (const node of 'AB') await world.post(`/nodes/${node}/restore`);
          await world.drive(Promise.all(results));
          // Long enough for every forced logout and wrap-up to come and go.
          await world.advance(215_000);

          await expectSameAsServer(world, desktop, true);
          await expectTrueAlerts(world, desktop);
          await expectNothingRanTwice();
          expect((await foreign?.requests())?.find(({ userId }) => userId)).toBeUndefined();
          for (const action of succeeded) everDone.add(action);

          const happened = steps.map(({ what }): Step => what);
          // The simulator's own record is out of order once its clock has been set.
          if (happened.some(({ clock }) => clock === 'server')) return;
          // Events that are damaged, or held up and then let through, leave a row wrong for a while.
          const toleranceMs = Math.max(
            200,
            ...happened.map(({ fault }) => LATE_MS[`${fault}`] ?? 0),
          );
          const { faults, recordedMs } = await compareHistory(world, desktop, {
            from,
            toleranceMs,
          });
          expect(faults).toEqual([]);
          expect(recordedMs).toBeGreaterThan(100_000);
        } finally {
          await world.close();
        }
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.FLOORWATCH_MODEL_SEED ?? 1),
      numRuns: RUNS,
    });
    // Otherwise the schedules might only ever be refused.
    if (RUNS >= 300) {
      expect([...everDone]).toEqual(
        expect.arrayContaining(['CONSULT_CALL', 'TRANSFER', 'ACCEPT', 'SILENT_MONITOR']),
      );
    }
  },
);

test(
  '20 schedules over real sockets end with the server’s state',
  { timeout: 180_000 },
  async () => {
    await fc.assert(
      fc.asyncProperty(deployment, realSchedule, async (options, steps) => {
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

import { expect, test } from 'vitest';
import type { Truth } from '../index';
import { MINUTE, SECOND } from '../runtime/clock';
import { startBench } from '../testing/bench';

const BUSY = { agents: 60, traffic: true };

const inState = ({ agents }: Truth, ...states: string[]): number =>
  agents.filter(({ state, simulated }) => simulated && states.includes(state)).length;

const total = (
  { queues }: Truth,
  figure: 'callsInQueue' | 'agentsTalkingInbound' | 'agentsWrapUpReady',
): number => queues.reduce((sum, { statistics }) => sum + statistics[figure], 0);

test('the floor is already busy when it opens', async () => {
  const truth = await (await startBench(BUSY)).truth();
  expect(inState(truth, 'TALKING')).toBeGreaterThan(20);
  for (const state of ['READY', 'NOT_READY', 'LOGOUT'])
    expect(inState(truth, state)).toBeGreaterThan(1);
  expect(total(truth, 'callsInQueue')).toBeGreaterThan(2);
  expect(new Set(truth.agents.map((agent) => agent.stateChangeTime)).size).toBeGreaterThan(50);
  expect(new Set(truth.agents.map((agent) => agent.firstName + agent.lastName)).size).toBe(64);
});

test('the seed alone decides the day, whoever is reading', async () => {
  const day = async (seed: number, read = false) => {
    const bench = await startBench({ ...BUSY, seed });
    if (read) await bench.user().get('/Team/5000');
    bench.clock.advance(30 * MINUTE);
    return bench.truth();
  };
  expect(await day(7, true)).toEqual(await day(7));
  expect(await day(8)).not.toEqual(await day(7));
});

test.each(['cce', 'ccx'] as const)(
  'on %s it stays steady for twelve hours, and the queues agree with the agents',
  async (platform) => {
    const bench = await startBench({ ...BUSY, platform });
    for (let sample = 0; sample < 36; sample++) {
      bench.clock.advance(20 * MINUTE);
      const truth = await bench.truth();
      expect(total(truth, 'agentsTalkingInbound')).toBe(inState(truth, 'TALKING', 'HOLD'));
      expect(total(truth, 'agentsWrapUpReady')).toBe(inState(truth, 'WORK_READY'));
      const support = { ...truth, agents: truth.agents.filter(({ teamId }) => teamId === '5001') };
      expect(truth.queues.find(({ id }) => id === '21')?.statistics).toMatchObject({
        agentsReady: inState(support, 'READY'),
        agentsNotReady: inState(support, 'NOT_READY'),
      });
      expect(truth.dialogs).toHaveLength(60 - inState(truth, 'READY', 'NOT_READY', 'LOGOUT'));
      expect(inState(truth, 'TALKING')).toBeGreaterThan(15);
      expect(total(truth, 'callsInQueue')).toBeLessThan(35);
    }
  },
);

test('an account that lets a routed call ring is made NOT_READY', async () => {
  const bench = await startBench({ agents: 0, traffic: true });
  await bench.control('/agents/1002/state', { state: 'READY' });
  await bench.control('/queues/11/callers', { count: 1 });
  bench.clock.advance(5 * SECOND);
  expect(await bench.agent('1002')).toMatchObject({ state: 'RESERVED' });
  bench.clock.advance(20 * SECOND);
  expect(await bench.agent('1002')).toMatchObject({ state: 'NOT_READY', reasonCode: '32767' });
});

test('a call does not end while supervisors keep coming to it', async () => {
  const bench = await startBench(BUSY);
  const supervisor = bench.user();
  await supervisor.signIn();
  const { extension = '' } =
    (await bench.truth()).agents.find(({ state }) => state === 'TALKING') ?? {};
  for (let visit = 0; visit < 30; visit++) {
    await supervisor.monitor(extension);
    bench.clock.advance(50 * SECOND);
    const dialogs = await supervisor.dialogs();
    expect(dialogs).toMatchObject([{ state: 'ACTIVE' }]);
    await supervisor.act(dialogs[0].id, 'DROP');
  }
});

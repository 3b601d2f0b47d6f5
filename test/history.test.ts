import { unpack } from '@common/packed';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Period } from '@common/model/history';
import Database from 'libsql';
import { expect, test, vi } from 'vitest';
import { DEMO_HEAD_START_MINUTES } from '../main/desk/demo';
import { historyPath } from '../main/storage/history/location';
import type { CentreRecord } from '../simulator';
import { scratchHistory } from './support/history';
import { AGENT, SUPERVISOR, virtualWorld, type WorldOptions } from './support/world';

const MINUTE = 60_000;
const TEAM = { type: 'team', id: '5000' } as const;

async function recording(options?: WorldOptions, account = SUPERVISOR) {
  const history = await scratchHistory();
  const world = await virtualWorld(options);
  const desktop = world.desktop(account, undefined, history);
  const period = { from: world.now() - 300 * MINUTE, to: world.now() + 4000 * MINUTE };
  const status = (wanted: string) => desktop.until(() => desktop.state.history.status === wanted);
  return {
    history,
    world,
    desktop,
    period,
    status,
    path: historyPath(history.folder, 'finesse-a.test', account.id),
    start: async (changes = {}) => (await desktop.signIn(changes), await status('recording')),
    timeline: () => desktop.run('readTimeline', { of: TEAM, period }).then(unpack),
    async bytes() {
      const names = await readdir(history.folder);
      return (
        await Promise.all(names.map((name) => readFile(join(history.folder, name), 'latin1')))
      ).join();
    },
  };
}

/** Each figure worked out afresh from the simulator's record, over the spans between the gaps. */
function figuresFrom({ changes }: CentreRecord, agentId: string, gaps: Period[], until: number) {
  const own = changes.filter((change) => change.agentId === agentId);
  const spans = gaps.map(({ to }, index) => ({ from: to, to: gaps[index + 1]?.from ?? until }));
  const ms: Record<string, number> = {};
  const talks: number[] = [];
  for (const span of spans) {
    let wasOnCall = false;
    own.forEach(({ at, state, reasonLabel }, index) => {
      const length = Math.min(own[index + 1]?.at ?? until, span.to) - Math.max(at, span.from);
      if (length <= 0) return;
      for (const key of [state, `${state} ${reasonLabel}`]) ms[key] = (ms[key] ?? 0) + length;
      const isOnCall = state === 'TALKING' || state === 'HOLD';
      if (isOnCall) talks.push(length + (wasOnCall ? Number(talks.pop()) : 0));
      wasOnCall = isOnCall;
    });
  }
  return { sum: (...keys: string[]) => keys.reduce((sum, key) => sum + (ms[key] ?? 0), 0), talks };
}

test('every figure agrees with the simulator’s record, with an outage left out', async () => {
  const { world, desktop, start } = await recording({ traffic: true, agents: 24 });
  const from = world.now();
  await start();
  await world.advance(15 * MINUTE);
  const cutAt = world.now();
  await desktop.sleep(2 * MINUTE);
  await world.advance(15 * MINUTE);
  const period = { from, to: world.now() - 1_000 };
  const { gaps, agents } = await desktop.run('readTimeline', { of: TEAM, period }).then(unpack);
  expect(gaps).toHaveLength(2);
  expect(gaps[1].from).toBeLessThanOrEqual(cutAt);
  expect(gaps[1].to).toBeGreaterThanOrEqual(cutAt + 2 * MINUTE);

  const record = await world.record();
  expect(agents.length).toBeGreaterThan(5);
  for (const { id, totals } of agents) {
    const { sum, talks } = figuresFrom(record, id, gaps, period.to);
    const busy = sum('RESERVED', 'TALKING', 'HOLD', 'WORK', 'WORK_READY');
    expect(totals).toMatchObject({
      byState: {
        reserved: sum('RESERVED'),
        talking: sum('TALKING'),
        hold: sum('HOLD'),
        'wrap-up': sum('WORK', 'WORK_READY'),
        ready: sum('READY'),
        'not-ready': sum('NOT_READY'),
        'signed-out': sum('LOGOUT'),
      },
      occupancy: busy + sum('READY') ? busy / (busy + sum('READY')) : null,
      talkSpells: {
        count: talks.length,
        totalMs: sum('TALKING', 'HOLD'),
        longestMs: Math.max(0, ...talks),
      },
    });
    expect(totals.byReason.find(({ reason }) => reason === 'Break')?.ms ?? 0).toBe(
      sum('NOT_READY Break'),
    );
  }
  expect(
    agents.some(({ totals }) => totals.byReason.some(({ reason }) => reason === 'Break')),
  ).toBe(true);

  const before = { from: from + MINUTE + 5_000, to: from + 11 * MINUTE + 5_000 };
  const [series] = await desktop.run('readQueueHistory', {
    queueIds: ['21'],
    period: before,
    points: 60,
  });
  const samples = record.samples.filter(({ queueId }) => queueId === '21');
  const inForce = (time: number) =>
    samples.filter(({ at }, i) => at < time + 10_000 && samples[i + 1].at > time);
  const each = (figure: (some: typeof samples) => number) =>
    series.times.map((time) => figure(inForce(time)));
  expect(series.waiting).toEqual(each((some) => Math.max(...some.map(({ waiting }) => waiting))));
  expect(series.ready).toEqual(each((some) => Math.min(...some.map(({ ready }) => ready))));
  expect(series.talking).toEqual(each((some) => Math.max(...some.map(({ talking }) => talking))));

  const strips = await desktop.run('readStrips', { agentIds: ['2001', 'nobody'] });
  expect(strips.agents[0].spells.at(-1)?.to).toBe(strips.to);
  expect([strips.to - strips.from, strips.agents[1].spells]).toEqual([60 * MINUTE, []]);
});

test('a silent failure is a gap from the last word heard, and history is read during it', async () => {
  const { world, desktop, start, timeline } = await recording();
  await start();
  await world.advance(MINUTE);
  const cutAt = world.now();
  desktop.cable.cut();
  await desktop.until(() => desktop.state.connection.outage);
  expect((await timeline()).gaps[1].from).toBeLessThanOrEqual(cutAt);
  desktop.cable.plugged = true;
});

test('a file is kept for each user, whichever node is named', async () => {
  const { world, desktop, history, start, timeline } = await recording();
  for (const changes of [{}, { server: world.nodes[1].url }]) {
    await start(changes);
    await world.advance(5_000);
    await desktop.run('disconnect', {});
  }
  await start();
  expect((await timeline()).gaps).toHaveLength(3);
  await desktop.run('disconnect', {});
  await start(AGENT);
  await world.advance(1_000);
  expect((await timeline()).agents.map(({ id }) => id)).toEqual([AGENT.id]);
  expect(await history.paths()).toHaveLength(2);
});

test('calls, tasks and interventions are kept without variables, exported, and deleted', async () => {
  const { world, desktop, period, start, bytes, timeline } = await recording();
  await start();
  await desktop.run('setAgentState', { agentId: '002004', state: 'READY' });
  const variables = { callVariable1: 'A-SECRET' };
  await world.post('/agents/1001/call', { from: '02025550142', answer: true, variables });
  await world.advance(2_000);
  await world.post('/agents/1001/hang-up');
  await desktop.run('signInToChannel', {
    channelId: '5001',
    maxDialogLimit: 1,
    interruptAction: 'IGNORE',
    dialogLogoutAction: 'CLOSE',
  });
  await world.post('/agents/1001/task', { variables });
  await desktop.until(() => desktop.state.endedTasks.length);
  expect(await desktop.run('readActivity', { period })).toMatchObject({
    calls: [{ number: '02025550142' }],
    tasks: [{ channel: 'Chat' }],
    interventions: [{ action: 'READY', agentId: '002004' }],
  });
  expect(await bytes()).toContain('02025550142');
  expect(await bytes()).not.toContain('A-SECRET');

  const holding = (text: string) => ({ file: { text: expect.stringContaining(text) } });
  expect(await desktop.run('exportActivity', { period })).toMatchObject(holding('"\t02025550142"'));
  expect(await desktop.run('exportFloor', { agentIds: ['002004'] })).toMatchObject(
    holding('"\t002004","Customer Care"'),
  );
  expect(await desktop.run('exportQueueHistory', { queueIds: ['11'], period })).toMatchObject(
    holding('"Billing",2030'),
  );
  const of = { type: 'agent', id: '002004' } as const;
  expect(await desktop.run('exportTimeline', { of, period, rows: 'spells' })).toMatchObject(
    holding('"Not recorded"'),
  );
  expect(await desktop.run('exportTimeline', { of, period, rows: 'totals' })).toMatchObject(
    holding('"\t002004",0,0,0'),
  );

  const deletedAt = world.now();
  await desktop.run('deleteHistory', {});
  await world.advance(2_000);
  expect(await bytes()).not.toContain('02025550142');
  expect((await timeline()).gaps).toEqual([{ from: period.from, to: deletedAt }]);
});

test('what is older than the retention goes', async () => {
  const { world, desktop, start, timeline } = await recording();
  await start();
  await world.advance(5_000);
  await desktop.run('disconnect', {});
  await world.quirks({ clockOffsetMs: 2 * 1440 * MINUTE });
  await start();
  await world.advance(1_000);
  expect((await timeline()).gaps).toHaveLength(2);
  await desktop.run('setPreferences', { historyDays: 1 });
  expect((await timeline()).gaps).toHaveLength(1);
});

test('a full disk is reported, the phone goes on, and recording resumes after a gap', async () => {
  const { world, desktop, history, start, status, timeline } = await recording({
    traffic: true,
    agents: 60,
  });
  await start();
  history.databases[0].exec('PRAGMA max_page_count = 1');
  await status('failed');
  expect(desktop.state.notices).toMatchObject([
    { message: expect.stringContaining('disk is full') },
  ]);
  await desktop.run('setState', { state: 'NOT_READY', reasonId: '2' });
  expect((await timeline()).agents).not.toEqual([]);
  await world.advance(MINUTE);
  history.databases[0].exec('PRAGMA max_page_count = 1000000');
  await status('recording');
  await world.advance(1_000);
  const { gaps } = await timeline();
  expect(gaps.slice(1).reduce((sum, { from, to }) => sum + to - from, 0)).toBeGreaterThan(50_000);
  expect(desktop.state.notices).toEqual([]);
});

test('a damaged file is set aside whole, and a new one begun', async () => {
  const { desktop, history, path } = await recording();
  const damage = 'not a database '.repeat(500);
  await writeFile(path, damage);
  await desktop.signIn();
  await desktop.until(() => history.databases.length);
  await desktop.run('setState', { state: 'READY' });
  await vi.waitUntil(() => desktop.state.history.status === 'recording');
  const kept = String((await history.paths()).find((each) => each.includes('damaged')));
  expect(await readFile(kept, 'utf8')).toBe(damage);
  expect(desktop.state.notices[0].message).toContain(kept);
});

test('a newer release’s file is left alone', async () => {
  const { desktop, path, period, status } = await recording();
  new Database(path).exec('PRAGMA user_version = 99');
  const before = await readFile(path);
  await desktop.signIn();
  await status('failed');
  await desktop.run('setState', { state: 'READY' });
  expect((await desktop.failureOf('readActivity', { period })).message).toContain('newer release');
  expect((await desktop.failureOf('deleteHistory', {})).message).toContain('newer release');
  expect(await readFile(path)).toEqual(before);
});

test.each(['cce', 'ccx'] as const)(
  'the %s demo has a past that leads to its floor, and an alert',
  async (platform) => {
    const headStart = DEMO_HEAD_START_MINUTES;
    const { world, desktop, history, status, timeline } = await recording({
      platform,
      headStart,
      traffic: true,
      agents: 60,
    });
    // The demo expects loopback, where plain HTTP needs no consent.
    const demoCluster = desktop.desk.servers.demoCluster.bind(desktop.desk.servers);
    desktop.desk.servers.demoCluster = (input) => demoCluster({ ...input, allowPlainHttp: true });
    const simulator = { firstLine: Promise.resolve(world.announcement), stop() {} };
    await world.drive(desktop.desk.startDemo(() => simulator, 'supervisor'));
    expect(desktop.alerts).not.toEqual([]);
    await status('recording');
    await world.advance(1_000);
    const { gaps, agents, totals } = await timeline();
    expect(gaps).toHaveLength(1);
    expect(world.now() - gaps[0].to).toBeGreaterThan(headStart * MINUTE);
    expect(totals.talkSpells.count).toBeGreaterThan(100);
    for (const { id, spells } of agents.filter(({ id }) => id !== SUPERVISOR.id)) {
      const { state, stateChangeTime } = desktop.agent(id) ?? {};
      expect(spells.at(-1)).toMatchObject({
        state,
        from: Math.max(Number(stateChangeTime), gaps[0].to),
      });
    }
    expect(await history.paths()).toEqual([]);
  },
);

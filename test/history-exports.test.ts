import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test, vi } from 'vitest';
import { periodOf } from '../renderer/history/days';
import { scratchHistory } from './support/history';
import { SUPERVISOR, virtualWorld } from './support/world';

const DAY = '2030-10-27';
/** 01:40 in London, twenty minutes before the clocks go back. */
const START = Date.UTC(2030, 9, 27, 0, 40);

async function exporting(serverAheadMs = 0) {
  vi.stubEnv('TZ', 'Europe/London');
  onTestFinished(() => void vi.unstubAllEnvs());
  const world = await virtualWorld();
  const desktop = world.desktop(SUPERVISOR, undefined, await scratchHistory());
  const ahead = START - 10_000 - world.now();
  desktop.moveClock(ahead);
  world.moveServerClock(ahead + serverAheadMs);
  await world.post('/agents/2001/state', { state: 'NOT_READY' });
  await desktop.signIn();
  await world.advance(START + 100 - ahead - world.now());
  const period = periodOf(DAY, desktop.state.clockOffsetMs);
  async function file(command, input) {
    const { name, text } = (await desktop.run(command, { period, ...input })).file;
    const rows = parse(text, { bom: true, columns: true }) as Record<string, string>[];
    return { name, rows, headings: Object.keys(rows[0]).join() };
  }
  return { world, desktop, file };
}

test.each([-1_000, 90_000])(
  'with the server %i ms ahead, names and times are the screen’s, across a change of the clocks',
  async (serverAheadMs) => {
    const { world, file } = await exporting(serverAheadMs);
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.advance(40 * 60_000);
    const of = { type: 'agent', id: '2001' };
    const spells = await file('exportTimeline', { of, rows: 'spells' });
    expect(spells.name).toBe(`floorwatch-timeline-${DAY}-agent-2001.csv`);
    expect(spells.headings).toBe('Agent,ID,State,Reason,From,To,Seconds,From offset,To offset');
    expect(spells.rows.find(({ State }) => State === 'Ready')).toMatchObject({
      From: `${DAY} 01:40:00`,
      To: `${DAY} 01:20:00`,
      Seconds: '2400',
      'From offset': 'UTC+01:00',
      'To offset': 'UTC+00:00',
    });
    expect((await file('exportFloor', { agentIds: ['2001'] })).rows).toMatchObject([
      { Since: `${DAY} 01:40:00`, 'Since offset': 'UTC+01:00', 'As of': `${DAY} 01:20:00` },
    ]);
    const queue = await file('exportQueueHistory', { queueIds: ['11'] });
    expect(queue.name).toBe(`floorwatch-queues-${DAY}-11-Billing.csv`);
    expect(queue.rows.at(-1)).toMatchObject({ Minute: `${DAY} 01:20:00`, Offset: 'UTC+00:00' });
  },
);

test('a call has its talk time beside its whole length', async () => {
  const { world, desktop, file } = await exporting();
  await world.post('/agents/1001/call', { from: '02025550142' });
  await world.advance(6_000);
  await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'ANSWER' });
  await world.advance(4_000);
  await world.post('/agents/1001/hang-up');
  await desktop.until(() => desktop.state.recentCalls.length);
  const { rows, headings } = await file('exportActivity', {});
  expect(headings).toBe('What,With,Result,From,To,Seconds,From offset,To offset,Talk time (s)');
  expect(rows).toMatchObject([{ Seconds: '10', 'Talk time (s)': '4' }]);
});

test('totals end with the unrecorded time, the date and the team', async () => {
  const { world, desktop, file } = await exporting();
  await desktop.run('disconnect', {});
  await world.advance(120_000);
  await desktop.signIn();
  await world.advance(5_000);
  const team = await file('exportTimeline', { of: { type: 'team', id: '5000' }, rows: 'totals' });
  expect(team.name).toBe(`floorwatch-totals-${DAY}-team-5000-Billing.csv`);
  expect(team.headings).toMatch(/^Agent,ID,Occupancy .*,Not recorded \(s\),Date,Team$/);
  const added = { 'Not recorded (s)': '120', Date: DAY, Team: 'Billing' };
  expect(team.rows[0]).toMatchObject(added);
  const one = await file('exportTimeline', { of: { type: 'agent', id: '2001' }, rows: 'totals' });
  expect(one.rows).toMatchObject([added]);
});

test('606 queues can be exported, charted and chosen', async () => {
  const { desktop, file } = await exporting();
  const queueIds = Array.from({ length: 606 }, (_, index) => String(605 - index));
  const { rows } = await file('exportQueueHistory', { queueIds });
  expect(new Set(rows.map(({ Queue }) => Queue)).size).toBe(desktop.queues.length);
  const period = { from: START, to: START + 60_000 };
  expect(await desktop.run('readQueueHistory', { queueIds, period, points: 1 })).toHaveLength(606);
  await desktop.run('setViews', { wallboard: { queueIds, teamIds: null } });
  expect(desktop.state.views.wallboard.queueIds).toEqual(queueIds);
});

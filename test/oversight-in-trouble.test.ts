// Alerts, history and bulk actions under stuck figures, sleep, and a failing machine.
import { unpack } from '@common/packed';
import { describe, expect, test } from 'vitest';
import type { HistoryFile } from '../main/storage/history/operations';
import { scratchHistory } from './support/history';
import { AGENT, SUPERVISOR, virtualWorld } from './support/world';

const MINUTE = 60_000;

describe('alerts', () => {
  const LOST = { state: 'NOT_READY', reasonCode: 255 };

  test('a lost connection is announced although an old one still stands', async () => {
    const world = await virtualWorld();
    await world.post('/agents/2001/state', LOST);
    await world.advance(120 * MINUTE);
    const desktop = await world.desktop().signIn();
    await world.advance(5 * MINUTE);
    await world.post('/agents/2002/state', LOST);
    await world.advance(2_000);
    expect(desktop.alerts.filter(({ kind }) => kind === 'connection-lost')).toMatchObject([
      { announce: true },
    ]);
  });

  test('a snoozed warning that turns critical is announced', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.post('/queues/11/callers', { count: 5 });
    await desktop.until(() => desktop.alerts.length);
    await desktop.run('snoozeAlert', { alertId: 'queue:11', minutes: 30 });
    await desktop.until(() => desktop.alerts[0].urgency === 'critical');
    expect(desktop.alerts[0]).toMatchObject({ snoozedUntil: null, announce: true });
  });

  test('figures that stand still are charted, and their alert says that they are unchanged', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop(SUPERVISOR, undefined, await scratchHistory()).signIn();
    await world.post('/queues/11/callers', { count: 1 });
    await world.advance(11_000);
    await world.quirks({ queueStatistics: 'frozen' });
    await world.advance(20 * MINUTE);
    const period = { from: world.now() - MINUTE, to: world.now() };
    const query = { queueIds: ['11'], period, points: 1 };
    const [series] = await desktop.run('readQueueHistory', query);
    expect.soft(Math.round(Number(series.longestWaitMs[0]) / MINUTE)).toBe(20);
    expect(desktop.alerts.map(({ message }) => message)).toEqual([
      'Billing: 1 waiting, nobody ready, figures unchanged for over 5 min',
    ]);
  });
});

test('a bulk action does not resume after the machine slept for an hour', async () => {
  const world = await virtualWorld({ agents: 20 });
  const desktop = await world.desktop().signIn();
  const agentIds = desktop.agents.map(({ id }) => id);
  await desktop.run('startBulk', { agentIds, state: 'LOGOUT' });
  await world.advance(500);
  await desktop.sleep(60 * MINUTE);
  await desktop.until(() => desktop.state.bulk?.status === 'finished');
  const done = desktop.store.tables.bulkResults.all().filter(({ outcome }) => outcome === 'done');
  expect(done.length).toBeLessThan(5);
});

describe('history', () => {
  test('goes on when this machine’s clock is put forward', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop(SUPERVISOR, undefined, await scratchHistory()).signIn();
    await world.advance(5_000);
    desktop.moveClock(60 * MINUTE);
    await world.advance(MINUTE);
    const period = { from: world.now(), to: world.now() + 5 * MINUTE };
    await world.advance(6 * MINUTE);
    const of = { type: 'team', id: '5000' } as const;
    const { gaps } = await desktop.run('readTimeline', { of, period }).then(unpack);
    const { status } = desktop.state.history;
    await desktop.close();
    expect([status, gaps]).toEqual(['recording', []]);
  });

  test('a disk that hangs does not keep the user from signing in again', async () => {
    const world = await virtualWorld();
    let release = () => {};
    const hung = new Promise<void>((resolve) => (release = resolve));
    const open = (): HistoryFile => ({ ask: () => hung as never, close: () => hung });
    const desktop = await world.desktop(AGENT, undefined, { folder: 'unused', open }).signIn();
    await world.advance(2_000);
    void desktop.start('disconnect', {});
    void desktop.start('signIn', desktop.form());
    await world.advance(5 * MINUTE);
    const { phase } = desktop.state.session;
    release();
    await world.advance(2_000);
    expect(phase).toBe('signed-in');
  });
});

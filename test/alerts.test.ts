import { byUrgency, DEFAULT_ALERT_RULES, type AlertRule } from '@common/model/alert';
import { expect, test } from 'vitest';
import type { Desktop } from './support/desktop';
import { AGENT, LUNCH, virtualWorld, type WorldOptions } from './support/world';

const MINUTE = 60_000;

async function floor(options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop().signIn();
  const setRules = (...rules: AlertRule[]) => desktop.run('setAlertRules', { rules });
  return { world, desktop, setRules };
}

function notReady(id: string, seconds: number, more = {}): AlertRule {
  const all = { enabled: true, urgency: 'warning', teamIds: [], reasonCodes: [] } as const;
  return { ...all, id, kind: 'time-in-state', state: 'not-ready', seconds, ...more } as never;
}

const removals = ({ patches }: Desktop) =>
  patches.flatMap(({ tables }) => tables.alerts?.removed ?? []);

test('a long call is raised on time by the server’s clock, snoozed, and cleared', async () => {
  const { world, desktop } = await floor({ quirks: { clockOffsetMs: -3_600_000 } });
  const calledAt = world.now();
  await world.post('/agents/2001/call');
  await desktop.until(() => desktop.alerts.length);
  expect(world.now() - calledAt - 10 * MINUTE).toBeLessThan(1_500);
  expect(world.now() - calledAt).toBeGreaterThan(10 * MINUTE - 300);
  const message = expect.stringContaining('call over 10 min');
  expect(desktop.alerts).toMatchObject([
    { id: 'agent:2001', message, action: 'monitor', announce: true },
  ]);

  await desktop.run('snoozeAlert', { alertId: 'agent:2001', minutes: 2 });
  await world.post('/nodes/A/crash');
  await world.advance(MINUTE);
  expect(desktop.alerts).toMatchObject([{ announce: false, snoozedUntil: expect.any(Number) }]);
  await desktop.until(() => desktop.alerts[0].announce);
  expect(removals(desktop)).toEqual([]);
  await world.post('/agents/2001/hang-up');
  await desktop.until(() => !desktop.alerts.length);
});

test('a rule for a reason replaces the general one, and equals escalate', async () => {
  const { world, desktop, setRules } = await floor();
  await world.post('/agents/2001/state', { state: 'NOT_READY', reasonCode: LUNCH.code });
  const lunch = { reasonCodes: [LUNCH.code] };
  const rules = [
    notReady('a', 60, { teamIds: ['5000'] }),
    notReady('b', 120, lunch),
    notReady('c', 180, { ...lunch, urgency: 'critical' }),
  ];
  await setRules(...rules);
  await world.advance(62_000);
  expect(desktop.alerts.map(({ id }) => id)).toEqual(['agent:2005']);
  await world.advance(2 * MINUTE);
  expect(desktop.alerts.sort(byUrgency)).toMatchObject([
    { id: 'agent:2001', urgency: 'critical', message: expect.stringContaining('Lunch over 3 min') },
    { action: 'set-ready' },
  ]);
  await desktop.run('disconnect', {});
  expect([desktop.state.alertRules, desktop.settings.current.alertRules]).toEqual([rules, rules]);
});

test('an outage raises nothing, and what it hid is listed without a sound', async () => {
  const { world, desktop, setRules } = await floor();
  await setRules(notReady('a', 30));
  for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
  await world.advance(45_000);
  expect(desktop.alerts).toEqual([]);
  await world.post('/nodes/B/restore');
  await desktop.until(() => desktop.node);
  expect(desktop.alerts.map(({ announce }) => announce)).toEqual(Array(8).fill(false));
});

test('a missed call has its own alert, and lost connections share one', async () => {
  const { world, desktop } = await floor();
  await world.post('/agents/2001/state', { state: 'NOT_READY', reasonCode: 32767 });
  for (const id of ['2002', '2003', '2005'])
    await world.post(`/agents/${id}/state`, { state: 'LOGOUT', reasonCode: 255 });
  await world.advance(2_000);
  expect(desktop.alerts).toMatchObject([
    { kind: 'ring-no-answer', action: 'set-ready' },
    { message: '3 agents lost their connection', subject: { ids: ['2002', '2003', '2005'] } },
  ]);
  await world.advance(31 * MINUTE);
  expect(desktop.alerts.filter(({ kind }) => kind !== 'time-in-state')).toMatchObject([
    { kind: 'ring-no-answer' },
  ]);
});

test('a queue has one alert, which escalates and outlasts a brief recovery', async () => {
  const { world, desktop, setRules } = await floor();
  await world.post('/queues/11/callers', { count: 5 });
  await desktop.until(() => desktop.alerts.length);
  expect(desktop.alerts).toMatchObject([
    { kind: 'calls-waiting', message: 'Billing: 5 waiting, nobody ready' },
  ]);
  await desktop.until(() => desktop.alerts[0].kind === 'nobody-ready');
  await setRules(DEFAULT_ALERT_RULES[0]);
  for (const state of ['READY', 'NOT_READY', 'READY']) {
    await world.post('/agents/2001/state', { state });
    await world.advance(10_000);
    expect(desktop.alerts).toHaveLength(1);
  }
  await desktop.until(() => !desktop.alerts.length);
  expect(removals(desktop)).toEqual(['queue:11']);
});

test.each([
  ['longest-wait', 120],
  ['longest-wait', 400],
  ['nobody-ready', 900],
])('%s over %i s is raised on time on figures that stand still', async (kind, seconds) => {
  const { world, desktop, setRules } = await floor();
  await setRules({ ...DEFAULT_ALERT_RULES[1], kind, seconds } as AlertRule);
  await world.post('/queues/11/callers', { count: 1 });
  await world.advance(seconds * 1000 - 1_000);
  expect(desktop.alerts).toEqual([]);
  // Finesse publishes a queue's figures every ten seconds.
  await world.advance(12_000);
  expect(desktop.alerts).toMatchObject([{ kind, announce: true }]);
});

test('missing figures neither ease an alert nor clear it', async () => {
  const { world, desktop } = await floor();
  await world.post('/queues/11/callers', { count: 1 });
  await desktop.until(() => desktop.alerts.length);
  await world.quirks({ queueStatistics: 'unavailable' });
  await desktop.until(() => desktop.alerts[0]?.message.includes('figures are missing'));
  await world.advance(40_000);
  await world.quirks({ queueStatistics: 'live' });
  await desktop.until(() => desktop.alerts[0]?.message === 'Billing: 1 waiting, nobody ready');
  expect(removals(desktop)).toEqual([]);
  expect(JSON.stringify(desktop.patches)).not.toContain('easing');
});

test('a feed that failed raises nothing', async () => {
  const { world, desktop, setRules } = await floor({ quirks: { refuseSubscribe: true } });
  await setRules(notReady('a', 1));
  await world.advance(5_000);
  expect([desktop.agents.length, desktop.alerts]).toEqual([12, []]);
});

test('an agent gets their own reminder, and no alerts about their team', async () => {
  const world = await virtualWorld({ quirks: { agentsReadTeam: true } });
  const desktop = await world.desktop(AGENT).signIn();
  await desktop.run('setAlertRules', { rules: [notReady('a', 1)] });
  await desktop.run('setPreferences', { notReadyReminderMinutes: 2 });
  await desktop.until(() => desktop.alerts.length);
  expect(desktop.alerts).toMatchObject([{ kind: 'reminder', announce: true }]);
  await desktop.run('setState', { state: 'READY' });
  await desktop.until(() => !desktop.alerts.length);
});

test('views are remembered one at a time, within bounds', async () => {
  const { desktop } = await floor();
  const floorView = { ...desktop.state.views.floor, teamIds: ['5001'] };
  await desktop.run('setViews', { floor: floorView });
  await desktop.run('setViews', { wallboard: { queueIds: ['0'], teamIds: [] } });
  const tooMany = { ...floorView, hiddenColumns: Array(33).fill('team') };
  expect((await desktop.failureOf('setViews', { floor: tooMany })).kind).toBe('invalid-input');
  expect(desktop.settings.current.views).toMatchObject({
    floor: floorView,
    wallboard: { queueIds: ['0'] },
  });
});

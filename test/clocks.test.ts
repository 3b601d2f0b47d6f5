// The workstation's clock and the cluster's are set, either way, online and during an outage.
import { describe, expect, test } from 'vitest';
import type { Desktop } from './support/desktop';
import { LUNCH, virtualWorld } from './support/world';

const HOUR = 3_600_000;

const serverNowOf = (desktop: Desktop) => desktop.desk.oversight.context.serverNow();

describe.each([HOUR, -HOUR])('a clock that is set by %i ms', (ms) => {
  test('on the workstation moves neither the server’s time nor the connection', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    desktop.moveClock(ms);
    expect(serverNowOf(desktop)).toBe(world.now());
    await world.advance(2_000);
    expect(desktop.state.clockOffsetMs).toBe(-ms);
    await world.advance(60_000);
    expect(serverNowOf(desktop)).toBe(world.now());
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });

  test('during an outage leaves its start, and the forced logout is still undone', async () => {
    const world = await virtualWorld({ platform: 'ccx' });
    const desktop = await world.desktop().signIn();
    await desktop.run('setState', { state: 'NOT_READY', reasonId: LUNCH.id });
    desktop.cable.cut();
    await desktop.until(() => desktop.state.connection.status === 'waiting');
    const { outage } = desktop.state.connection;
    desktop.moveClock(ms);
    await world.advance(200_000);
    expect(desktop.state).toMatchObject({ connection: { outage }, clockOffsetMs: -ms });
    expect(serverNowOf(desktop)).toBe(world.now());

    desktop.cable.plugged = true;
    await desktop.until(() => desktop.state.notices.length);
    expect(desktop.user).toMatchObject({ state: 'NOT_READY', reason: { id: LUNCH.id } });
  });

  test('during a suspend does not hide the time that passed', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    desktop.moveClock(ms);
    await desktop.sleep(HOUR);
    expect(serverNowOf(desktop)).toBe(world.now());
    await desktop.until(() => desktop.node);
    expect(desktop.state.clockOffsetMs).toBe(-ms);
  });

  test('on the server leaves a lost connection’s alert standing', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.post('/agents/2001/state', { state: 'NOT_READY', reasonCode: 255 });
    world.moveServerClock(ms);
    await world.advance(30_000);
    expect(desktop.alerts.map(({ kind }) => kind)).toContain('connection-lost');
  });

  test('on the server is followed by the next health check', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    world.moveServerClock(ms);
    await world.advance(26_000);
    expect(Math.abs(serverNowOf(desktop) - world.serverNow())).toBeLessThan(10);
    expect(Math.abs(desktop.state.clockOffsetMs - ms)).toBeLessThan(10);
  });
});

// The client against each version's habits, as the simulator plays them.
import { describe, expect, test } from 'vitest';
import { OPENFIRE_VERSIONS } from '../simulator/deployment';
import { virtualWorld, type VirtualWorld } from './support/world';

const sessionsOpened = async (world: VirtualWorld) =>
  (await world.requests()).filter(({ kind }) => kind === 'xmpp-auth').length;

describe.each(OPENFIRE_VERSIONS)('on Openfire %s, with requests overtaking', (openfire) => {
  test('every sign-in works at the first try', async () => {
    const world = await virtualWorld({ quirks: { openfire, boshJitterMs: 60 } });
    const desktop = world.desktop();
    const failures = [];
    for (let count = 0; count < 20; count++) {
      const result = await world.drive(desktop.start('signIn', desktop.form()));
      if (!result.ok) failures.push(result.failure.detail);
      await desktop.run('disconnect', {});
    }
    expect([failures, await sessionsOpened(world)]).toEqual([[], 20]);
    expect((await world.truth()).nodes.flatMap((node) => node.subscriptions)).toEqual([]);
  });

  test('a busy floor keeps its session, although a poll is sometimes half a second late', async () => {
    const world = await virtualWorld({ agents: 200, traffic: true, quirks: { openfire } });
    const desktop = await world.desktop().signIn();
    await world.advance(1_000);
    await world.quirks({ boshJitterMs: 500 });
    await world.advance(300_000);
    expect([desktop.statuses, await sessionsOpened(world)]).toEqual([['connecting', 'online'], 1]);
  });
});

// The Secondary node of the sign-in form may be left over from another cluster.
import { describe, expect, test } from 'vitest';
import { virtualWorld, type WorldOptions } from './support/world';

describe.each<[string, WorldOptions]>([
  ['on 11.5', { release: '11.5' }],
  ['on 12.6', { release: '12.6' }],
  ['behind reverse proxies', { quirks: { reverseProxy: true } }],
])('%s, a secondary', (_, options) => {
  async function twoClusters() {
    const world = await virtualWorld(options);
    const other = await world.otherCluster();
    const credentialsSent = async () => (await other.requests()).filter(({ userId }) => userId);
    return { world, other, credentialsSent, desktop: world.desktop() };
  }

  test('of another cluster is named, and gets no password at a failover', async () => {
    const { world, other, credentialsSent, desktop } = await twoClusters();
    await desktop.signIn({ secondary: other.nodes[1].url });
    await world.advance(1_000);
    expect(desktop.state.connection.standby?.health).toBe('not-paired');
    expect(desktop.state.notices).toMatchObject([
      { message: expect.stringContaining('other-b.test') },
    ]);

    await world.post('/nodes/A/crash');
    await world.advance(60_000);
    expect(desktop.state.connection.status).toBe('waiting');
    expect(await credentialsSent()).toEqual([]);
    await world.post('/nodes/A/restore');
    await desktop.until(() => desktop.node === 'A');
  });

  test.each(['crash', 'blackhole', 'cti-down'])(
    'of another cluster gets no password when the server has %s at sign-in',
    async (fault) => {
      const { world, other, credentialsSent, desktop } = await twoClusters();
      await world.post(`/nodes/A/${fault}`);
      await desktop.failureOf('signIn', desktop.form({ secondary: other.nodes[1].url }));
      expect(await credentialsSent()).toEqual([]);
    },
  );

  test('that was seen to be the pair is used when the server is down at sign-in', async () => {
    const { world, desktop } = await twoClusters();
    const secondary = world.nodes[1].url;
    await desktop.signIn({ secondary });
    await desktop.run('disconnect', {});
    await world.post('/nodes/A/crash');
    expect((await desktop.signIn({ secondary })).node).toBe('B');
  });
});

test('a secondary that names the server as its pair is used at a first sign-in', async () => {
  const world = await virtualWorld();
  await world.post('/nodes/A/crash');
  expect((await world.desktop().signIn({ secondary: world.nodes[1].url })).node).toBe('B');
});

import { describe, expect, test } from 'vitest';
import type { SimulatorOptions } from '../index';
import { MINUTE, SECOND } from '../runtime/clock';
import { startBench } from '../testing/bench';
import { PING } from '../testing/xmpp-client';
import { FAULTS } from './faults';

async function ready(options?: SimulatorOptions) {
  const bench = await startBench(options);
  const user = bench.user();
  const xmpp = await user.start();
  await user.setState('READY');
  await xmpp.drain();
  const stateAfter = async (ms: number) => {
    bench.clock.advance(ms);
    const agent = await bench.agent(user.id);
    return `${agent?.state} ${agent?.reasonCode ?? ''}`.trim();
  };
  return { bench, user, xmpp, stateAfter };
}

describe('a node', () => {
  test('that crashes refuses connections, and comes back on the same port', async () => {
    const { bench, user, xmpp } = await ready();
    await bench.control('/nodes/A/crash');
    await xmpp.closed;
    await expect(user.get('/SystemInfo')).rejects.toThrow();
    expect((await bench.user(0, 1).get('/User/1001')).xml.User.state).toBe('READY');
    await bench.control('/nodes/A/restore');
    expect((await user.get('/SystemInfo')).xml.SystemInfo.status).toBe('IN_SERVICE');
  });

  test('in a black hole hears nothing and closes nothing, until restored', async () => {
    const { bench, user, xmpp } = await ready();
    const heard = (await bench.requests()).length;
    await bench.control('/nodes/A/blackhole');
    xmpp.socket.send(PING);
    const swallowed = expect(user.get('/SystemInfo')).rejects.toThrow();
    bench.clock.advance(2 * MINUTE);
    expect((await bench.truth()).nodes[0]?.sessions).toEqual([]);
    expect(await bench.requests()).toHaveLength(heard);
    expect(xmpp.socket.readyState).toBe(xmpp.socket.OPEN);
    await bench.control('/nodes/A/restore');
    await Promise.all([swallowed, xmpp.closed]);
  });

  test('without CTI says so, and publishes nothing else', async () => {
    const { bench, user, xmpp } = await ready();
    await bench.control('/nodes/A/cti-down');
    await bench.user(0, 1).setState('NOT_READY');
    expect((await user.get('/User/1001')).refusal).toBe('503 Service Unavailable');
    expect((await user.get('/SystemInfo')).xml.SystemInfo.status).toBe('OUT_OF_SERVICE');
    await bench.control('/nodes/A/restore');
    expect((await xmpp.updates()).map(({ data }) => data.SystemInfo.status)).toEqual([
      'OUT_OF_SERVICE',
      'IN_SERVICE',
    ]);
  });

  test('without its web app keeps XMPP, where finesse leaves and returns', async () => {
    const { bench, user, xmpp } = await ready();
    await bench.control('/nodes/A/webapp-down');
    expect(await user.get('/SystemInfo')).toMatchObject({ status: 503, xml: undefined });
    await bench.control('/nodes/A/restore');
    expect((await xmpp.drain()).map(({ name, attrs }) => attrs.type ?? name)).toEqual([
      'unavailable',
      'presence',
      'message',
    ]);
  });

  test('without XMPP keeps REST', async () => {
    const { bench, user, xmpp } = await ready();
    await bench.control('/nodes/A/xmpp-down');
    await xmpp.closed;
    await expect(user.connect()).rejects.toThrow('503');
    expect((await user.get('/User/1001')).status).toBe(200);
  });

  test('announces maintenance', async () => {
    const { bench, xmpp } = await ready();
    await bench.control('/nodes/A/maintenance');
    expect(await xmpp.updates()).toMatchObject([
      { data: { SystemInfo: { finesseMMode: 'IN_PROGRESS' } } },
    ]);
  });

  test('recovers from any fault after any other', async () => {
    const bench = await startBench({ separateNotificationPort: true });
    const { url, notificationUrl } = bench.simulator.nodes[0];
    for (const first of Object.keys(FAULTS)) {
      for (const second of Object.keys(FAULTS)) {
        for (const step of [first, second, 'restore']) await bench.control(`/nodes/A/${step}`);
        const status = async (origin?: string) =>
          (await fetch(`${origin}/http-bind/`, { method: 'POST' })).status;
        expect([await status(url), await status(notificationUrl)], `${first}, ${second}`).toEqual([
          404, 200,
        ]);
      }
    }
  });
});

describe('forced logout', () => {
  test.each([
    [{}, 'NOT_READY 255'],
    [{ quirks: { logoutOnDisconnect: true, forcedLogoutCode: null } }, 'LOGOUT'],
    [{ platform: 'ccx' }, 'LOGOUT 255'],
  ] as const)(
    'with %j gives %s after a minute, even to a user on the other node',
    async (options, outcome) => {
      const { bench, xmpp, stateAfter } = await ready(options);
      await xmpp.close();
      await bench.user(0, 1).connect();
      expect(await stateAfter(59 * SECOND)).toBe('READY');
      expect(await stateAfter(SECOND)).toBe(outcome);
    },
  );

  test.each([
    ['blackhole', 3],
    ['xmpp-down', 1.5],
  ])('after %s takes %d minutes', async (fault, minutes) => {
    const { bench, stateAfter } = await ready();
    await bench.control(`/nodes/A/${fault}`);
    expect(await stateAfter(minutes * MINUTE - 1)).toBe('READY');
    expect(await stateAfter(1)).toBe('NOT_READY 255');
  });

  test('waits for the call to end', async () => {
    const { bench, xmpp, stateAfter } = await ready({ platform: 'ccx' });
    await bench.control('/agents/1001/call', { answer: true });
    await xmpp.close();
    expect(await stateAfter(10 * MINUTE)).toBe('TALKING');
    await bench.control('/agents/1001/hang-up');
    expect(await stateAfter(0)).toBe('LOGOUT 255');
  });

  test('spares a user who returns to the same node', async () => {
    const { user, xmpp, stateAfter } = await ready();
    await xmpp.close();
    await user.connect('new');
    expect(await stateAfter(MINUTE)).toBe('READY');
  });

  test('spares a user who signed out, and in again elsewhere', async () => {
    const { bench, xmpp, stateAfter } = await ready({ platform: 'ccx' });
    await xmpp.close();
    await bench.user(0, 1).setState('LOGOUT');
    await bench.user(0, 1).signIn();
    expect(await stateAfter(MINUTE)).toBe('NOT_READY 32760');
  });

  test.each(['crash', 'cti-down', 'webapp-down'])(
    'does not come from a node with %s',
    async (fault) => {
      const { bench, xmpp, stateAfter } = await ready();
      await xmpp.close();
      await bench.control(`/nodes/A/${fault}`);
      expect(await stateAfter(5 * MINUTE)).toBe('READY');
    },
  );
});

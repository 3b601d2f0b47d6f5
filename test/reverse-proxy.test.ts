// Cisco's reverse proxy, as the simulator plays it: more than five 401s in 30 s block the office.
import { describe, expect, test } from 'vitest';
import sample from '../main/storage/samples/settings-v1-guarded.json';
import { writeJsonFile } from '../main/storage/json-file';
import { defaultSettings, MemorySettings, openSettings } from '../main/storage/settings';
import { adminWorld } from './support/admin';
import { gadgetDesk } from './support/gadgets';
import { scratchFolder } from './support/scratch';
import { signOnAs } from './support/sign-on';
import {
  AGENT,
  OTHER_SUPERVISOR,
  refusedPasswords,
  SUPERVISOR,
  virtualWorld,
} from './support/world';
import type { VirtualWorld, WorldOptions } from './support/world';

const MINUTE = 60_000;
const PROXIED = { release: '12.6', quirks: { reverseProxy: true } } as const;

const proxiedWorld = (options?: WorldOptions) => virtualWorld({ ...PROXIED, ...options });
const onBoth = async (world: VirtualWorld, route: string, body?: object) => {
  for (const name of 'AB') await world.post(`/nodes/${name}/${route}`, body);
};

/** Someone else in the office mistypes their ID until this node's proxy has had enough. */
async function provokeBlock(world: VirtualWorld, node: 0 | 1) {
  const colleague = world.desktop();
  const { url } = world.nodes[node];
  for (let tries = 0; ; tries++) {
    const form = colleague.form({ server: url, id: `typo${tries}` });
    if ((await colleague.failureOf('signIn', form)).kind === 'rate-limited') return;
  }
}

describe('SystemInfo is asked without credentials only once', () => {
  test.each(['webapp-down', 'cti-down', 'xmpp-down'])('through %s on both nodes', async (fault) => {
    const world = await proxiedWorld();
    const desktop = await world.desktop().signIn();
    await onBoth(world, fault);
    await world.advance(4 * MINUTE);
    await onBoth(world, 'restore');
    await desktop.until(() => desktop.node);
    const refused = (await world.requests()).filter(({ status }) => status === 401);
    expect(refused).toHaveLength(1);
  });

  test('and not again by the next run, or by the doctor', async () => {
    const world = await proxiedWorld();
    const folder = await scratchFolder();
    const first = await world.desktop(SUPERVISOR, await openSettings(folder)).signIn();
    await first.run('signOut', {});
    const next = world.desktop(SUPERVISOR, await openSettings(folder));
    await next.run('runDoctor', next.form({ transport: 'bosh' }));
    await next.run('runDoctor', next.form({ password: '' }));
    await next.signIn();
    expect(await refusedPasswords(world)).toBe(1);
  });

  test('which the settings of version 1 can hold', async () => {
    const folder = await scratchFolder();
    await writeJsonFile(`${folder}/settings.json`, sample);
    expect(await openSettings(folder)).toMatchObject({ problem: null, current: sample });
  });

  test('for each node by the administrator', async () => {
    const { world, desktop, form } = await adminWorld(PROXIED);
    for (let count = 0; count < 4; count++) {
      await desktop.run('adminSignIn', form);
      const nodes = await desktop.run('adminDiagnostics', {});
      expect(nodes.map(({ systemInfo }) => systemInfo.ok)).toEqual([true, true]);
    }
    expect(await refusedPasswords(world)).toBe(2);
  });

  test('however often a certificate is left untrusted', async () => {
    const world = await proxiedWorld({ tls: true });
    const desktop = world.desktop();
    for (let count = 0; count < 3; count++) {
      expect((await desktop.failureOf('signIn', desktop.form())).kind).toBe(
        'untrusted-certificate',
      );
    }
    expect(await refusedPasswords(world)).toBe(1);
  });

  test('and never for a gadget', async () => {
    const { world, load, frame, probe } = await gadgetDesk({ quirks: PROXIED.quirks });
    await load([probe]);
    const gadget = await frame();
    expect(await gadget.request('/finesse/api/SystemInfo')).toMatchObject({ rc: 200 });
    expect(await refusedPasswords(world)).toBe(1);
  });
});

test('an office that signs in together is refused nothing', async () => {
  const world = await proxiedWorld();
  const known = { ...defaultSettings(), guardedNodes: [world.nodes[0].url] };
  for (const account of [SUPERVISOR, AGENT, OTHER_SUPERVISOR]) {
    await world.desktop(account, new MemorySettings(known)).signIn();
  }
  await world.advance(MINUTE);
  expect(await refusedPasswords(world)).toBe(0);
});

test('each wrong password costs one try, although both nodes are asked', async () => {
  const world = await proxiedWorld();
  const desktop = await world.desktop().signIn();
  await desktop.run('signOut', {});
  for (const password of ['a', 'b', 'c']) {
    const failure = await desktop.failureOf('signIn', desktop.form({ password }));
    expect(failure.kind).toBe('wrong-password');
  }
  expect(await refusedPasswords(world)).toBe(1 + 3);
});

test('a silent node does not hold up the failover', async () => {
  const world = await proxiedWorld();
  const desktop = await world.desktop().signIn();
  await world.post('/nodes/A/blackhole');
  await desktop.until(() => !desktop.node);
  const lostAt = world.now();
  await desktop.until(() => desktop.node === 'B');
  expect(world.now() - lostAt).toBeLessThan(3_000);
});

test('single sign-on opens on the node that is up', async () => {
  const world = await proxiedWorld({ auth: 'sso' });
  const promptSignOn = signOnAs(SUPERVISOR, world.runtime.clock);
  const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
  const form = { password: '', singleSignOn: true };
  await (await desktop.signIn(form)).run('signOut', {});
  await world.post('/nodes/A/crash');
  expect((await desktop.signIn(form)).node).toBe('B');
});

describe('WebSocket', () => {
  test('is not tried while BOSH works', async () => {
    const world = await proxiedWorld();
    const desktop = await world.desktop().signIn();
    expect(desktop.state.connection.transport).toBe('bosh');
    expect(await refusedPasswords(world)).toBe(1);
  });

  test('is used when chosen, once the proxy allows it', async () => {
    const world = await proxiedWorld();
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form({ transport: 'websocket' }));
    expect(failure.message).toContain('NGX_AUTHENTICATE_WEBSOCKET=false');
    await onBoth(world, 'reverse-proxy', { authenticateWebSocket: false });
    await desktop.signIn({ transport: 'websocket' });
    expect(desktop.state.connection.transport).toBe('websocket');
  });

  test.each([
    ['auto', true, 'warning', /over BOSH.*NGX_AUTHENTICATE_WEBSOCKET=false/],
    ['websocket', true, 'failed', /NGX_AUTHENTICATE_WEBSOCKET=false/],
    ['auto', false, 'ok', /over BOSH\. WebSocket is allowed too/],
  ] as const)(
    'is explained by the doctor (%s, refused: %s)',
    async (transport, authenticateWebSocket, verdict, message) => {
      const world = await proxiedWorld();
      await onBoth(world, 'reverse-proxy', { authenticateWebSocket });
      const desktop = world.desktop();
      const reports = await desktop.run('runDoctor', desktop.form({ transport }));
      const finding = { step: 'notifications', verdict, message: expect.stringMatching(message) };
      expect(reports.map(({ findings }) => findings[6])).toEqual([finding, finding]);
      expect(await refusedPasswords(world)).toBe(authenticateWebSocket ? 3 : 1);
    },
  );
});

describe('when a colleague gets the office blocked', () => {
  const BLOCKED = { kind: 'rate-limited', message: expect.stringContaining('30 minutes') };

  test('sign-in, the administrator and the doctor say so, for 30 minutes', async () => {
    const { world, desktop, form } = await adminWorld(PROXIED);
    await provokeBlock(world, 0);
    expect(await desktop.failureOf('adminSignIn', form)).toMatchObject(BLOCKED);
    const [report] = await desktop.run('runDoctor', desktop.form());
    expect(report.findings[3]).toMatchObject({ verdict: 'failed', message: BLOCKED.message });
    await world.advance(29 * MINUTE);
    expect(await desktop.failureOf('signIn', desktop.form())).toMatchObject(BLOCKED);
    await world.advance(MINUTE);
    expect((await desktop.signIn()).node).toBe('A');
  });

  test('a WebSocket session stays, and a command says why it failed', async () => {
    const world = await proxiedWorld();
    await onBoth(world, 'reverse-proxy', { authenticateWebSocket: false });
    const desktop = await world.desktop().signIn({ transport: 'websocket' });
    await provokeBlock(world, 0);
    await world.advance(MINUTE);
    expect(await desktop.failureOf('setState', { state: 'READY' })).toMatchObject(BLOCKED);
    expect(desktop.state.connection.active?.health).toBe('rate-limited');
    await world.post('/agents/1002/state', { state: 'READY' });
    await desktop.until(() => desktop.agent('1002')?.state === 'READY');

    await world.advance(31 * MINUTE);
    await desktop.run('setState', { state: 'READY' });
    expect(desktop.state.connection.active?.health).toBe('in-service');
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });

  test('a BOSH session moves to the other node, and asks the blocked one once a minute', async () => {
    const world = await proxiedWorld();
    const desktop = await world.desktop().signIn();
    await provokeBlock(world, 0);
    const since = world.now();
    await desktop.until(() => desktop.node === 'B');
    await world.advance(10 * MINUTE);
    expect(desktop.state.connection.standby?.health).toBe('rate-limited');
    const blocked = (await world.requests()).filter((r) => r.status === 418 && r.at > since);
    expect(blocked.length).toBeLessThanOrEqual(12);
  });
});

import { describe, expect, test } from 'vitest';
import { MemorySettings } from '../main/storage/settings';
import { startNginx } from './support/nginx';
import { refusedPasswords, realWorld, SUPERVISOR } from './support/world';

async function behindNginx(forRest?: string) {
  const world = await realWorld({ release: '12.6', quirks: { reverseProxy: true } });
  for (const name of 'AB') {
    await world.post(`/nodes/${name}/reverse-proxy`, { authenticateWebSocket: false });
  }
  const nginx = await startNginx(
    world.nodes.map(({ url }) => url),
    forRest,
  );
  const desktop = world.desktop(SUPERVISOR, new MemorySettings());
  const form = desktop.form({ server: nginx.urls[0] });
  const { certificates = [] } = await desktop.failureOf('signIn', {
    ...form,
    secondary: nginx.urls[1],
  });
  await desktop.run('trustCertificates', {
    fingerprints: certificates.map((each) => each.fingerprint),
  });
  return { world, nginx, desktop, form };
}

// nginx is packaged for Linux, where npm test installs it.
describe.runIf(process.platform === 'linux')('through nginx, with TLS and gzip', () => {
  test.each([
    ['bosh', 'crash', /^200 \/http-bind\/ gzip$/m],
    ['bosh', 'webapp-down', /^200 \/http-bind\/ gzip$/m],
    ['websocket', 'crash', /^101 \/ws\//m],
    ['websocket', 'xmpp-down', /^101 \/ws\//m],
  ] as const)('%s signs in, hears events, and fails over on %s', async (transport, fault, seen) => {
    const { world, nginx, desktop, form } = await behindNginx();
    await desktop.signIn({ ...form, transport });
    const works = async (state: 'READY' | 'NOT_READY') => {
      await world.post('/agents/1002/state', { state });
      await desktop.until(() => desktop.agent('1002')?.state === state);
      const { dialogId } = await world.post('/agents/1001/call', {
        answer: false,
        variables: { callVariable1: 'Inés 김' },
      });
      await desktop.until(() => desktop.dialogs.length);
      expect(desktop.dialogs[0].variables).toContainEqual({
        name: 'callVariable1',
        value: 'Inés 김',
      });
      await desktop.run('controlCall', { dialogId, action: 'ANSWER' });
      await world.post(`/dialogs/${dialogId}/end`);
      await desktop.until(() => !desktop.dialogs.length);
      await world.post('/agents/1001/state', { state: 'NOT_READY' });
    };
    await works('READY');
    expect(desktop.state.connection).toMatchObject({ transport, standby: { url: nginx.urls[1] } });

    await world.post(`/nodes/A/${fault}`);
    await desktop.until(() => desktop.node === 'B');
    await works('NOT_READY');
    expect(await nginx.log()).toMatch(/^200 \/finesse\/api\/Team\/\d+ gzip$/m);
    expect(await nginx.log()).toMatch(seen);
    expect(await refusedPasswords(world)).toBe(1);
  });

  test('its 429 is explained, and its Retry-After obeyed', async () => {
    const { nginx, desktop, form } = await behindNginx(
      'add_header Retry-After 120 always; if ($request_method = POST) { return 429; }',
    );
    await desktop.signIn(form);
    for (let count = 0; count < 3; count++) {
      const failure = await desktop.failureOf('makeCall', { number: '4002' });
      expect(failure).toMatchObject({
        kind: 'rate-limited',
        message: expect.stringContaining('2 minutes'),
      });
    }
    expect((await nginx.log()).match(/^429 /gm)).toHaveLength(1);
    expect(desktop.statuses.at(-1)).toBe('online');
  });
});

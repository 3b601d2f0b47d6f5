import { describe, expect, test } from 'vitest';
import { HttpClient } from '../main/net/http-client';
import type { Desktop } from './support/desktop';
import { OTHER_SUPERVISOR, refusedPasswords, SUPERVISOR, virtualWorld } from './support/world';
import type { VirtualWorld, WorldOptions } from './support/world';

const MINUTE = 60_000;
const BY_SIGN_ON = { password: '', singleSignOn: true };

const ssoWorld = (options: WorldOptions = {}) =>
  virtualWorld({ release: '12.6', auth: 'sso', ...options });

/** A desktop whose prompt does as a browser and its user would: follows redirects, fills the form. */
function desktopWithBrowser(world: VirtualWorld, account = SUPERVISOR) {
  const promptSignOn = async (start, dialer, signal) => {
    const cookies = new Map<string, string>();
    let [url, body] = [start, undefined];
    for (;;) {
      const headers = {
        Cookie: cookies.get(url.host) ?? '',
        'Content-Type': 'application/x-www-form-urlencoded',
      };
      const reply = await new HttpClient(url, dialer, world.runtime.clock, signal).send({
        method: body ? 'POST' : 'GET',
        path: url.pathname + url.search,
        headers,
        body,
        timeoutMs: 1_000,
      });
      const { location, 'set-cookie': [cookie] = [] } = reply.headers;
      if (cookie) cookies.set(url.host, cookie.split(';')[0]);
      if (!location && url.host === start.host) return reply.body;
      body = location ? undefined : `username=${account.id}&password=${account.password}`;
      url = new URL(location ?? url, url);
    }
  };
  return world.desktop(account, undefined, undefined, { promptSignOn });
}

async function expectWorking(desktop: Desktop) {
  await desktop.until(() => desktop.node);
  await desktop.run('setState', { state: 'READY' });
  expect(desktop.user?.state).toBe('READY');
}

describe('signing in', () => {
  test.each(['websocket', 'bosh'] as const)('a token serves REST and %s', async (transport) => {
    const world = await ssoWorld();
    const desktop = await desktopWithBrowser(world).signIn({ ...BY_SIGN_ON, transport });
    await expectWorking(desktop);
    expect(desktop.state.connection.transport).toBe(transport);
    expect(await refusedPasswords(world)).toBe(0);
  });

  test('in hybrid mode each account gets its own way, and no password goes astray', async () => {
    const world = await ssoWorld({ auth: 'hybrid' });
    const byHabit = await desktopWithBrowser(world).signIn();
    expect(byHabit.state.signInForm.singleSignOn).toBe(true);

    const other = desktopWithBrowser(world, OTHER_SUPERVISOR);
    expect((await other.failureOf('signIn', other.form(BY_SIGN_ON))).message).toContain(
      'no single sign-on',
    );
    await expectWorking(await other.signIn());
    expect(await world.get('/sso')).toMatchObject({ prompts: 1 });
    expect(await refusedPasswords(world)).toBe(0);
  });

  test('behind a proxy that guards even SystemInfo, the user is asked once', async () => {
    const world = await ssoWorld({ quirks: { systemInfoNeedsCredentials: true } });
    const secondary = world.nodes[1].url;
    await expectWorking(await desktopWithBrowser(world).signIn({ ...BY_SIGN_ON, secondary }));
    expect(await world.get('/sso')).toMatchObject({ prompts: 1 });
  });

  test.each([
    ['no window', undefined, 'needs Floorwatch’s own window'],
    [
      'an answer that is no token',
      async () => '{"token":"a\\r\\nb","expires_in":9}',
      'without a token',
    ],
  ])('%s is explained', async (_, promptSignOn, words) => {
    const world = await ssoWorld();
    const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
    expect((await desktop.failureOf('signIn', desktop.form())).message).toContain(words);
  });

  test('cancelling closes the prompt', async () => {
    const world = await ssoWorld();
    let opened;
    const prompted = new Promise<AbortSignal>((resolve) => (opened = resolve));
    const promptSignOn = (_url, _dialer, signal) => new Promise<string>(() => opened(signal));
    const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
    const signingIn = desktop.start('signIn', desktop.form(BY_SIGN_ON));
    const signal = await world.drive(prompted);
    await desktop.run('disconnect', {});
    expect(signal.aborted).toBe(true);
    expect(await world.drive(signingIn)).toMatchObject({ failure: { kind: 'cancelled' } });
  });

  test('the doctor sends no password for such an account', async () => {
    const world = await ssoWorld();
    const desktop = world.desktop();
    const [{ findings }] = await desktop.run('runDoctor', desktop.form());
    expect(findings.find(({ step }) => step === 'credentials')?.message).toContain(
      'single sign-on',
    );
    expect(await refusedPasswords(world)).toBe(0);
  });
});

describe('with tokens that last four minutes', () => {
  async function signedIn(quirks = {}) {
    const world = await ssoWorld({ quirks: { tokenLifeSeconds: 240, ...quirks } });
    return { world, desktop: await desktopWithBrowser(world).signIn(BY_SIGN_ON) };
  }

  test.each([false, true])(
    'each is refreshed at three (rotation: %s)',
    async (rotateRefreshTokens) => {
      const { world, desktop } = await signedIn({ rotateRefreshTokens });
      await world.advance(10 * MINUTE);
      await expectWorking(desktop);
      expect(await world.get('/sso')).toEqual({ prompts: 1, refreshes: 3 });
      expect(await refusedPasswords(world)).toBe(0);
    },
  );

  test('a failover asks nothing, and the other node goes on refreshing', async () => {
    const { world, desktop } = await signedIn();
    await world.post('/nodes/A/blackhole');
    await world.advance(7 * MINUTE);
    await expectWorking(desktop);
    expect(desktop.node).toBe('B');
    expect(await world.get('/sso')).toEqual({ prompts: 1, refreshes: 2 });
  });

  test.each(['an outage', 'a sleep'])(
    'one that expires in %s is replaced before use',
    async (cause) => {
      const { world, desktop } = await signedIn();
      if (cause === 'a sleep') await desktop.sleep(5 * MINUTE);
      else {
        for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
        await world.advance(5 * MINUTE);
        await world.post('/nodes/B/restore');
      }
      await world.advance(MINUTE);
      await expectWorking(desktop);
      expect(await world.get('/sso')).toMatchObject({ prompts: 1 });
      expect(await refusedPasswords(world)).toBe(0);
    },
  );

  test('a revoked sign-on ends the session in its own words', async () => {
    const { world, desktop } = await signedIn();
    await world.post('/sso/revoke');
    await desktop.failureOf('setState', { state: 'READY' });
    const message = 'Your single sign-on has expired, or was revoked. Sign in again.';
    expect(desktop.state.session).toMatchObject({ phase: 'signed-out', why: { message } });
  });
});

import { CookieJar } from 'tough-cookie';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HttpClient } from '../main/net/http-client';
import { NetworkError } from '../main/net/network-error';
import type { Desktop } from './support/desktop';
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
const BY_SIGN_ON = { password: '', singleSignOn: true };
const ENDED = { message: 'Your single sign-on has expired, or was revoked. Sign in again.' };

const ssoWorld = (options: WorldOptions = {}) =>
  virtualWorld({ release: '12.6', auth: 'sso', ...options });

function desktopWithBrowser(world: VirtualWorld, account = SUPERVISOR) {
  const promptSignOn = signOnAs(account, world.runtime.clock);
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
      async () => ({ text: '{"token":"a\\r\\nb","expires_in":9}', cookies: new CookieJar() }),
      'without a token',
    ],
  ])('%s is explained', async (_, promptSignOn, words) => {
    const world = await ssoWorld();
    const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
    expect((await desktop.failureOf('signIn', desktop.form())).message).toContain(words);
  });

  test('a token that only XMPP refuses is not called a wrong password', async () => {
    const world = await ssoWorld({ latencyMs: 50 });
    const desktop = desktopWithBrowser(world);
    const signingIn = desktop.start('signIn', desktop.form(BY_SIGN_ON));
    while (!(await world.requests()).some(({ path }) => path?.endsWith('/User/1001')))
      await world.advance(25);
    await world.post('/sso/revoke');
    expect(await world.drive(signingIn)).toMatchObject({ failure: ENDED });
  });

  test('cancelling closes the prompt', async () => {
    const world = await ssoWorld();
    let opened;
    const prompted = new Promise<AbortSignal>((resolve) => (opened = resolve));
    const promptSignOn = (_url, _dialer, signal) => new Promise<never>(() => opened(signal));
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

  test('nor does it start a sign-on of its own, where SystemInfo is guarded', async () => {
    const world = await ssoWorld({ quirks: { systemInfoNeedsCredentials: true } });
    const desktop = desktopWithBrowser(world);
    await desktop.run('runDoctor', desktop.form({ singleSignOn: true }));
    expect(await world.get('/sso')).toMatchObject({ prompts: 0 });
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

  test('without the cookies of the sign-on, the provider wants the user again', async () => {
    const world = await ssoWorld({ quirks: { tokenLifeSeconds: 240 } });
    const prompt = signOnAs(SUPERVISOR, world.runtime.clock);
    const promptSignOn = async (...args) => ({
      ...(await prompt(...args)),
      cookies: new CookieJar(),
    });
    const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
    await desktop.signIn(BY_SIGN_ON);
    await world.advance(3.5 * MINUTE);
    expect(await world.get('/sso')).toEqual({ prompts: 1, refreshes: 0 });
    expect(desktop.state.notices).toMatchObject([
      { message: expect.stringContaining('ends within') },
    ]);
  });

  test('a revoked sign-on ends the session in its own words', async () => {
    const { world, desktop } = await signedIn();
    await world.post('/sso/revoke');
    expect(await desktop.failureOf('setState', { state: 'READY' })).toMatchObject(ENDED);
    expect(desktop.state.session).toMatchObject({ phase: 'signed-out', why: ENDED });
  });

  test('the user is warned of a refused refresh while the token still serves', async () => {
    const { world, desktop } = await signedIn({
      tokenLifeSeconds: 3600,
      refreshTokenLifeSeconds: 600,
    });
    await world.advance(44 * MINUTE);
    expect(desktop.state.notices).toEqual([]);
    await world.advance(2 * MINUTE);
    expect(desktop.state.notices).toMatchObject([
      { message: expect.stringContaining('ends within 12 min') },
    ]);
    await expectWorking(desktop);
  });

  test('a sleep that outlasts the refresh token ends the session', async () => {
    const { desktop } = await signedIn({ refreshTokenLifeSeconds: 600 });
    await desktop.sleep(11 * MINUTE);
    await desktop.until(() => desktop.state.session.phase === 'signed-out');
    expect(desktop.state.session).toMatchObject({ why: ENDED });
  });

  test('they are refreshed for whoever answered the provider, whatever ID was typed', async () => {
    const world = await ssoWorld({ quirks: { tokenLifeSeconds: 240 } });
    const desktop = await desktopWithBrowser(world).signIn({ ...BY_SIGN_ON, id: AGENT.id });
    await world.advance(5 * MINUTE);
    await expectWorking(desktop);
    expect(desktop.user?.id).toBe(SUPERVISOR.id);
  });

  test('a command that waits in vain for a token is known not to have run', async () => {
    const { world, desktop } = await signedIn();
    const { send } = HttpClient.prototype;
    // The nodes are well, but the identity service behind them does not answer.
    const silence = vi.spyOn(HttpClient.prototype, 'send').mockImplementation(function (request) {
      if (!request.path.startsWith('/desktop/sso/')) return send.call(this, request);
      return Promise.reject(new NetworkError(this.origin, 'ETIMEDOUT', true));
    });
    onTestFinished(() => silence.mockRestore());
    await world.advance(5 * MINUTE);
    const failure = await desktop.failureOf('setState', { state: 'READY' });
    expect(failure.message).toContain('cannot be renewed just now');
    expect((await world.agent(SUPERVISOR.id)).state).toBe('NOT_READY');

    silence.mockRestore();
    await expectWorking(desktop);
  });
});

import { expect, test } from 'vitest';
import { SECOND } from '../runtime/clock';
import { startBench, type Bench } from '../testing/bench';
import { readXml, type Tree } from '../testing/read-xml';
import { XmppClient } from '../testing/xmpp-client';

/** Follows redirects and keeps cookies, which on loopback every port shares. */
class Browser {
  url = '';
  private readonly cookies = new Map<string, string>();

  constructor(private readonly bench: Bench) {}

  start(name: string, node: 0 | 1 = 0): Promise<Response> {
    const query = `cc_username=${name}&return_user=yes&return_refresh_token=true`;
    return this.go(`${this.bench.simulator.nodes[node].url}/desktop/sso/token?${query}`);
  }

  submit(username: string, password: string): Promise<Response> {
    return this.go(this.url, new URLSearchParams({ username, password }));
  }

  async signIn(id = '1001'): Promise<Tree> {
    await this.start(id);
    return (await this.submit(id, `demo-${id}`)).json();
  }

  refresh(tokens: Tree, name = '1001'): Promise<Response> {
    const form = new URLSearchParams({
      token: tokens.token,
      'refresh-token': tokens.refresh_token,
    });
    const { url } = this.bench.simulator.nodes[1];
    return this.go(`${url}/desktop/sso/token?cc_username=${name}`, form);
  }

  private async go(url: string, body?: URLSearchParams): Promise<Response> {
    const headers = { Cookie: [...this.cookies].map((pair) => pair.join('=')).join('; ') };
    const response = await fetch(url, {
      method: body ? 'POST' : 'GET',
      body,
      headers,
      redirect: 'manual',
    });
    const [name, value] = response.headers.get('Set-Cookie')?.split(/[=;]/) ?? [];
    if (name && value) this.cookies.set(name, value);
    this.url = url;
    return response.status === 302 ? this.go(response.headers.get('Location') ?? '') : response;
  }
}

async function statusWith(bench: Bench, token: string, node: 0 | 1 = 0): Promise<number> {
  const headers = { Authorization: `Bearer ${token}` };
  return (await bench.user(0, node).request('GET', '/User/1001', undefined, headers)).status;
}

async function bind(bench: Bench, id: string, password: string): Promise<void> {
  const xmpp = await XmppClient.open(bench.simulator.nodes[1].url, 'finesse-b.localhost');
  await xmpp.bind(id, password, 'test');
}

test.each([
  ['non-sso', 'NON_SSO', ['NON_SSO', 'NON_SSO', 'NON_SSO'], [200, 200, 200]],
  ['sso', 'SSO', ['SSO', 'SSO', 'SSO'], [401, 401, 401]],
  ['hybrid', 'HYBRID', ['SSO', 'SSO', 'NON_SSO'], [401, 401, 200]],
] as const)('%s decides whose password Finesse takes', async (auth, shown, modes, statuses) => {
  const bench = await startBench({ auth });
  expect((await bench.user().get('/SystemInfo')).xml.SystemInfo.systemAuthMode).toBe(shown);
  for (const index of [0, 1, 2]) {
    const user = bench.user(index);
    const reply = await fetch(`${user.url}/finesse/api/UserAuthMode/user${user.id}`);
    expect(readXml(await reply.text()).UserAuthMode.authMode).toBe(modes[index]);
    expect((await user.get(`/User/${user.id}`)).status).toBe(statuses[index]);
  }
  expect((await bench.administrator().get('/Teams')).status).toBe(200);
});

test('a browser signs in at the provider once, for tokens that work on both nodes', async () => {
  const bench = await startBench({ auth: 'hybrid' });
  const browser = new Browser(bench);
  expect(await (await browser.start('user1001')).text()).toContain('value="user1001"');
  expect(new URL(browser.url).origin).toBe(bench.simulator.identityProvider);
  for (const [name, password] of [
    ['user1001', 'wrong'],
    ['1003', 'demo-1003'],
    ['"><b>', ''],
  ] as const) {
    const page = await (await browser.submit(name, password)).text();
    expect(page).toContain('role="alert" id');
    expect(page).not.toContain('<b>');
  }

  const tokens: Tree = await (await browser.submit('user1001', 'demo-1001')).json();
  expect(tokens).toMatchObject({ user_id: '1001', expires_in: 3600 });
  expect([await statusWith(bench, tokens.token), await statusWith(bench, tokens.token, 1)]).toEqual(
    [200, 200],
  );
  expect(await statusWith(bench, tokens.refresh_token)).toBe(401);
  await bind(bench, '1001', tokens.token);
  await expect(bind(bench, '1002', tokens.token)).rejects.toThrow('not-authorized');
  await expect(bind(bench, '1001', 'demo-1001')).rejects.toThrow('not-authorized');

  expect(await (await browser.start('1001', 1)).json()).toMatchObject({ user_id: '1001' });
  expect(await (await browser.start('1002')).text()).toContain('<form');
  expect(await bench.control('/sso', undefined, 'GET')).toEqual({ prompts: 1, refreshes: 0 });
  expect(JSON.stringify(await bench.requests())).not.toContain(tokens.token);
});

test('a token expires, and can be refreshed on the other node until the refresh token does', async () => {
  const quirks = { tokenLifeSeconds: 60, refreshTokenLifeSeconds: 100 };
  const bench = await startBench({ auth: 'sso', quirks });
  const browser = new Browser(bench);
  const first = await browser.signIn();
  const other = await new Browser(bench).signIn();
  bench.clock.advance(60 * SECOND);
  expect(await statusWith(bench, first.token)).toBe(401);
  await expect(bind(bench, '1001', first.token)).rejects.toThrow('not-authorized');

  await bench.control('/nodes/A/crash');
  const withoutCookies = new Browser(bench);
  expect(await (await withoutCookies.refresh(first)).text()).toContain('<form');
  const someoneElse = new Browser(bench);
  await someoneElse.refresh(first, '1002');
  expect((await someoneElse.submit('1002', 'demo-1002')).status).toBe(401);
  expect((await browser.refresh(first, '')).status).toBe(400);
  expect((await browser.refresh({ ...first, token: other.token })).status).toBe(401);
  const second: Tree = await (await browser.refresh(first)).json();
  expect(Object.keys(second)).toEqual(['token', 'expires_in']);
  expect(await statusWith(bench, second.token, 1)).toBe(200);
  bench.clock.advance(40 * SECOND);
  expect((await browser.refresh({ ...first, ...second })).status).toBe(401);
  expect(await bench.control('/sso', undefined, 'GET')).toEqual({ prompts: 3, refreshes: 1 });
});

test('a rotated refresh token works once', async () => {
  const bench = await startBench({ auth: 'sso', quirks: { rotateRefreshTokens: true } });
  const browser = new Browser(bench);
  const first = await browser.signIn();
  const second = await (await browser.refresh(first)).json();
  expect((await browser.refresh(first)).status).toBe(401);
  expect((await browser.refresh(second)).status).toBe(200);
});

test('revoking ends the tokens, and brings the prompt back', async () => {
  const bench = await startBench({ auth: 'sso' });
  const browser = new Browser(bench);
  const tokens = await browser.signIn();
  await bench.control('/sso/revoke');
  expect(await statusWith(bench, tokens.token)).toBe(401);
  expect(await (await browser.refresh(tokens)).text()).toContain('<form');
  expect(await (await browser.start('1001')).text()).toContain('<form');
});

test('under given addresses the provider has a host of its own', async () => {
  const listening: string[] = [];
  const listen = async (host: string, port: number) => {
    listening.push(`${host}:${port}`);
    return { port, close: async () => undefined };
  };
  const addresses = [
    { host: 'finesse-a.test', port: 8445 },
    { host: 'finesse-b.test', port: 8445 },
  ] as const;
  const { simulator } = await startBench({
    auth: 'sso',
    tls: true,
    network: { listen },
    addresses,
  });
  expect(simulator.identityProvider).toBe('https://idp.test:8445');
  expect(listening).toContain('idp.test:8445');
});

test.each([
  ['cce', '12.6', 200, 401, 404],
  ['cce', '11.5', 401, 401, 404],
  ['ccx', '12.6', 200, 200, 200],
] as const)('a login name on %s %s', async (platform, release, lookUp, inCredentials, inPath) => {
  const bench = await startBench({ platform, release });
  const user = bench.user();
  const headers = { Authorization: `Basic ${btoa('user1001:demo-1001')}` };
  const found = await user.request('GET', '/User/user1001', undefined, headers);
  expect([found.status, found.xml.User?.loginId]).toEqual([
    lookUp,
    lookUp === 200 ? '1001' : undefined,
  ]);
  expect((await user.request('GET', '/User/1001/Dialogs', undefined, headers)).status).toBe(
    inCredentials,
  );
  expect((await user.get('/User/user1001/Dialogs')).status).toBe(inPath);
});

test('XMPP takes a login name on CCX only', async () => {
  await bind(await startBench({ platform: 'ccx' }), 'user1001', 'demo-1001');
  await expect(bind(await startBench(), 'user1001', 'demo-1001')).rejects.toThrow('not-authorized');
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { Rest } from '../main/finesse/rest';
import { serveBrowser } from '../main/hosts/browser/server';
import { systemNetwork } from '../main/net/network';
import { withoutOwnPorts } from '../main/net/own-ports';
import { connectFrame, fetchAs, gadgetDesk, site } from './support/gadgets';
import { refusedPasswords } from './support/world';

const USER = '/finesse/api/User/1002';
const REAL = Buffer.from('1002:demo-1002').toString('base64');

async function oneGadget(options?: Parameters<typeof gadgetDesk>[0]) {
  const desk = await gadgetDesk(options);
  await desk.load([desk.probe]);
  return { ...desk, gadget: await desk.frame(), frameUrl: desk.view().frameUrl };
}

/** Sees every request that is given the user's credentials. */
function watchRelay() {
  const relay = vi.spyOn(Rest.prototype, 'relay');
  onTestFinished(() => relay.mockRestore());
  return relay;
}

test('a gadget acts as the user in the Finesse API, and never sees the password', async () => {
  const { world, crm, desktop, gadget, frameUrl } = await oneGadget();
  const refusedBefore = await refusedPasswords(world);
  const page = (await fetchAs(frameUrl)).text;
  const [, placeholder] = /"authorization":"([^"]+)"/.exec(page);
  const headers = { Authorization: `Basic ${placeholder}`, 'Content-Type': 'application/xml' };
  const body = '<User><state>READY</state></User>';
  const replies = [
    await gadget.request(`http://localhost:8082${USER}`, { method: 'PUT', headers, body }),
    await gadget.request(USER, { headers }),
    await gadget.request('Probe.xml', { headers }),
  ];
  expect(replies.map(({ rc }) => rc)).toEqual([202, 200, 200]);
  expect((await fetchAs(frameUrl, USER, headers)).text).toContain('<loginId>1002</loginId>');
  await desktop.until(() => desktop.user.state === 'READY');

  const seen = JSON.stringify([page, frameUrl, replies, crm.requests]);
  for (const secret of ['demo-1002', REAL]) expect(seen).not.toContain(secret);
  expect(Buffer.from(placeholder, 'base64').toString()).not.toContain('demo-1002');
  expect(crm.requests.map((each) => each.headers.authorization)).toEqual([undefined, undefined]);
  expect(await refusedPasswords(world)).toBe(refusedBefore);
});

test('credentials go with no path that leaves the API, and to no other host', async () => {
  const { world, crm, gadget, frameUrl } = await oneGadget();
  const relay = watchRelay();
  const climbs = [
    '..',
    '%2e%2e',
    '.%2E',
    '..;',
    '..%2f',
    '..%5c',
    '%252e%252e',
    '..\\',
    '/',
    '%00',
  ];
  for (const climb of climbs) {
    const path = `/finesse/api/${climb}/admin`;
    await Promise.all([gadget.request(world.nodes[0].url + path), fetchAs(frameUrl, path)]);
  }
  for (const path of ['/finesse/apix/User', '/finesse/api', '/desktop/sso/token'])
    await gadget.request(path);
  await gadget.request(crm.url + USER);
  expect(relay).not.toHaveBeenCalled();
  expect(crm.requests.at(-1)).toMatchObject({
    url: USER,
    headers: expect.not.objectContaining({ authorization: expect.anything() }),
  });
});

test('with credentials, no header steers the request, and no cookie or redirect comes of it', async () => {
  const { world, crm, gadget } = await oneGadget();
  const relay = watchRelay();
  const headers = {
    Host: 'crm.test',
    Cookie: 'a=1',
    'X-HTTP-Method-Override': 'TRACE',
    requestId: '7',
  };
  await gadget.request(USER, { headers });
  expect(relay.mock.calls).toMatchObject([[{ path: USER }]]);
  expect(relay.mock.calls[0][0].headers).toEqual({ requestId: '7' });
  expect(await gadget.request(USER, { method: 'TRACE' })).toMatchObject({ rc: 403 });

  const echoed = { 'set-cookie': ['JSESSIONID=1'], authorization: REAL, requestid: '7' };
  relay.mockResolvedValueOnce({ status: 200, headers: echoed, body: '', bytes: Buffer.alloc(0) });
  expect((await gadget.request(USER)).headers).toEqual({ requestid: ['7'] });

  await world.quirks({ redirectTo: crm.url });
  expect(await gadget.request(USER)).toMatchObject({ rc: 301 });
  expect(crm.requests.map(({ url }) => url)).toEqual(['/g/Probe.xml']);
});

test('only hosts that the layout or the settings name are reached, by http alone', async () => {
  const { crm, probe, load, frame } = await gadgetDesk();
  const [inLayout, inSettings, unnamed] = await Promise.all([
    site({ '/': 'a' }),
    site({ '/': 'b' }),
    site({ '/': 'c' }),
  ]);
  crm.files['/away'] = { status: 302, headers: { location: unnamed.url } };
  await load([`${probe}?api=${inLayout.url}`], [new URL(inSettings.url).host]);
  const gadget = await frame();

  const post = { method: 'POST', body: 'q=1', headers: { Authorization: 'Bearer its-own' } };
  expect(await gadget.request(inLayout.url)).toMatchObject({ rc: 200, text: 'a' });
  expect(await gadget.request(inSettings.url, post)).toMatchObject({ rc: 200, text: 'b' });
  expect(inSettings.requests).toMatchObject([
    { body: 'q=1', headers: { authorization: 'Bearer its-own' } },
  ]);
  expect(await gadget.request('/away')).toMatchObject({ rc: 302 });

  const [named, other] = [crm.url, unnamed.url].map((url) => new URL(url).host);
  for (const url of [
    unnamed.url,
    `//${other}`,
    `http://${named}@${other}`,
    `ws://${named}`,
    'data:,x',
    'file:///gadget.xml',
  ]) {
    expect(await gadget.request(url), url).toMatchObject({ rc: 403 });
  }
  expect(unnamed.requests).toEqual([]);
});

test('our own ports are refused under any spelling, even when the settings name them', async () => {
  const connect = vi.fn(systemNetwork.connect);
  const resolve = async (host: string) =>
    host === 'alias.test' ? '127.0.0.1' : systemNetwork.resolve(host);
  const { desktop, dispatch, probe, load, frame, view } = await gadgetDesk({
    network: { ...systemNetwork, connect, resolve },
  });
  const browserHost = await serveBrowser(0, desktop.store, dispatch);
  onTestFinished(browserHost.close);
  const names = [
    '127.0.0.1',
    'localhost',
    'LOCALHOST.',
    'a.localhost',
    '127.1',
    '2130706433',
    '0x7f.0.0.1',
    '0.0.0.0',
    '[::1]',
    '[::]',
    '[::ffff:127.0.0.1]',
    'alias.test',
  ];
  const hosts = names.map((name) => `${name}:${new URL(browserHost.url).port}`);
  await load([probe, probe], hosts);
  const gadget = await frame();
  connect.mockClear();

  for (const host of hosts) {
    expect(await gadget.request(`http://${host}/bridge.js`), host).toMatchObject({
      rc: 403,
      text: expect.stringContaining('own ports'),
    });
  }
  expect(await gadget.request(view('2').frameUrl)).toMatchObject({ rc: 403 });
  expect(connect).not.toHaveBeenCalled();
  // The gadgets' port is new with each layout, so no setting can name it. The same guard has it.
  const dial = withoutOwnPorts(systemNetwork).connect(
    '127.0.0.1',
    Number(new URL(view().frameUrl).port),
    new AbortController().signal,
  );
  await expect(dial).rejects.toThrow('own ports');
});

test('each gadget has an origin of its own, which answers nobody else', async () => {
  const { desktop, probe, load, run, view } = await gadgetDesk();
  await load([probe, probe]);
  const [own, other] = [new URL(view('1').frameUrl), new URL(view('2').frameUrl)];
  expect(own.hostname).toMatch(/^[\da-f]{32}\.localhost$/);
  expect(own.hostname).not.toBe(other.hostname);

  const strangers = [
    { host: `127.0.0.1:${own.port}` },
    { origin: other.origin },
    { 'sec-fetch-site': 'cross-site' },
  ];
  for (const headers of strangers)
    expect(await fetchAs(own.href, USER, headers)).toMatchObject({ status: 403 });
  await expect(connectFrame(own.href, other.origin)).rejects.toThrow('403');

  await run('reloadGadget', { gadgetId: '1' });
  expect(await fetchAs(own.href)).toMatchObject({ status: 403 });
  await desktop.run('disconnect', {});
  await expect(fetchAs(other.href)).rejects.toThrow('ECONNREFUSED');
});

test('gadgets have only a few of the sockets to Finesse', async () => {
  const { desktop, gadget } = await oneGadget();
  const relay = watchRelay();
  let answer: (reply: object) => void;
  relay.mockReturnValue(new Promise((resolve) => (answer = resolve)));
  const replies = Array.from({ length: 50 }, () => gadget.request(USER));
  await gadget.ask('Nothing');
  await desktop.run('setState', { state: 'READY' });
  expect(relay).toHaveBeenCalledTimes(3);
  answer({ status: 200, headers: {}, body: '' });
  expect((await Promise.all(replies)).filter(({ rc }) => rc === 200)).toHaveLength(50);
});

test('once the password has changed, a gadget’s requests do not lock the account', async () => {
  const { world, desktop, gadget } = await oneGadget();
  const refusedBefore = await refusedPasswords(world);
  await world.post('/agents/1002/password', { password: 'another' });
  for (let sent = 0; sent < 30; sent++) void gadget.request(USER).catch(() => undefined);
  await desktop.until(() => desktop.state.session.phase === 'signed-out');
  expect(await refusedPasswords(world)).toBeLessThan(refusedBefore + 5);
});

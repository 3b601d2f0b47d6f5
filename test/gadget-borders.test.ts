import { isIP } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Tokens } from '../main/connection/tokens';
import { Destinations } from '../main/desk/gadgets/destinations';
import { Plan } from '../main/desk/gadgets/read-layout';
import { Rest } from '../main/finesse/rest';
import { PopTabs } from '../main/hosts/browser/pop-tabs';
import { serveBrowser } from '../main/hosts/browser/server';
import { systemNetwork } from '../main/net/network';
import { waryDialer } from '../main/net/own-ports';
import { layoutXml, startSecureSites } from './support/gadget-files';
import { connectFrame, fetchAs, gadgetDesk, site } from './support/gadgets';
import { refusedPasswords } from './support/world';

const USER = '/finesse/api/User/1002';
const READY = '<User><state>READY</state></User>';
const REAL = Buffer.from('1002:demo-1002').toString('base64');

/** It asks no name server. */
const NETWORK = {
  ...systemNetwork,
  async resolve(host: string) {
    if (isIP(host)) return host;
    if (host === 'alias.test') return '127.0.0.1';
    throw new Error('ENOTFOUND');
  },
};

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
  const replies = [
    await gadget.request(world.nodes[1].url + USER, { method: 'PUT', headers, body: READY }),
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

test('a gadget’s own account is used, and its guess at the user’s is not', async () => {
  const { world, crm, gadget, frameUrl } = await oneGadget();
  const basic = (pair: string) => ({ Authorization: `Basic ${btoa(pair)}` });
  const service = basic('admin:demo-admin');
  const books = '/finesse/api/PhoneBooks';
  expect((await gadget.request(books, { headers: service })).rc).toBe(200);
  expect((await fetchAs(frameUrl, books, service)).status).toBe(200);
  expect((await gadget.request(books)).rc).toBe(401);

  const refusedBefore = await refusedPasswords(world);
  const guesses = [basic('1002:guess'), { Authorization: 'Basic undefined' }];
  for (const headers of guesses) expect((await gadget.request(USER, { headers })).rc).toBe(200);
  expect(await refusedPasswords(world)).toBe(refusedBefore);

  await fetchAs(frameUrl, '/g/data', { Authorization: 'Bearer its-own', 'X-Api-Key': '7' });
  expect(crm.requests.at(-1).headers).toMatchObject({
    authorization: 'Bearer its-own',
    'x-api-key': '7',
  });
});

test('under single sign-on a gadget acts as the user, and never sees a token', async () => {
  const granted = vi.spyOn(Tokens.prototype, 'authorization');
  onTestFinished(() => granted.mockRestore());
  const { world, crm, desktop, load, frame, view } = await gadgetDesk({
    release: '12.6',
    quirks: { teamLayout: true },
    auth: 'sso',
  });
  await load([], [crm.host]);
  const [id] = Object.keys(desktop.state.gadgets.views);
  const [gadget, { frameUrl }] = [await frame(id), view(id)];
  await gadget.subscribe('finesse.**');
  const refusedBefore = await refusedPasswords(world);
  const headers = { Authorization: 'Bearer made-up', 'Content-Type': 'application/xml' };
  const replies = [
    await gadget.request(USER, { method: 'PUT', headers, body: READY }),
    await gadget.request(USER),
    await gadget.request('/desktop/sso/token?cc_username=1002'),
    await gadget.request(crm.url + USER),
  ];
  expect(replies.map(({ rc }) => rc)).toEqual([202, 200, 302, 404]);
  const event = await gadget.next('finesse.api.User.1002');
  await desktop.until(() => desktop.user.state === 'READY');

  const page = (await fetchAs(frameUrl)).text;
  const seen = JSON.stringify([page, frameUrl, replies, event, gadget.inbox, crm.requests]);
  const [[token]] = granted.mock.calls;
  expect(seen).not.toContain(token);
  expect(await refusedPasswords(world)).toBe(refusedBefore);
});

test('what a gadget says stays out of our log and the support bundle', async () => {
  const { desktop, gadget, run } = await oneGadget();
  const unnamed = await site();
  const secret = 'card-4111';
  gadget.publish('finesse.clientLogging.crm', secret);
  gadget.publish(`finesse.api.${secret}`);
  gadget.send({ kind: 'threw', text: secret });
  gadget.send({ kind: 'title', text: secret });
  gadget.socket.send(secret);
  await gadget.request(`${unnamed.url}/${secret}`);
  await gadget.request(`/finesse/api/Dialog/${secret}`, { method: 'PUT', body: secret });
  const data = { node: `/finesse/api/${secret}` };
  for (const type of ['SubscribeNodeReq', 'UnsubscribeNodeReq'])
    gadget.publish('finesse.info.requests', { type, data });
  // To the server and back, behind whatever those two sent.
  await gadget.ask('SubscribeNodeReq', { node: '/finesse/api/Queue/11' });

  const lines = (await run('readGadgetLog', { gadgetId: '1' })).value;
  expect(lines.filter(({ text }) => text.includes(secret))).toHaveLength(4);
  const { file } = await desktop.run('saveSupportBundle', {});
  expect(desktop.log.join() + file.text).not.toContain(secret);
});

test('gadgets also know the API as `localhost`, at Finesse’s ports alone', () => {
  const destinations = new Destinations([], [], () => [new URL('https://finesse.test:8445')]);
  const of = (url: string) => destinations.of(new URL(url), 'http://own.localhost');
  for (const host of ['localhost', 'localhost:8082', 'finesse.test'])
    expect(of(`http://${host}${USER}`)).toBe('api');
  for (const url of [`http://localhost:9000${USER}`, 'http://localhost:8082/admin'])
    expect(() => of(url)).toThrow('Neither the layout');
});

test('`localhost` in a layout is Finesse, and opens no port of the workstation', () => {
  const layout = layoutXml({
    One: [
      'http://localhost/3rdpartygadget/files/Crm.xml?a=1',
      'https://127.0.0.1:8445/other/Crm.xml',
      'http://localhost/desktop/gadgets/QueueStatistics.jsp',
      'https://localhost/cuic/gadget/LiveData/LiveDataGadget.jsp',
      '/Pop.xml?api=http://localhost:8082/api',
    ],
  });
  const plan = new Plan()
    .addLayout(layout, 'AGENT')
    .addUrls([
      'http://localhost:8443/3rdpartygadget/files/Crm.xml',
      'http://localhost:8080/My.xml',
    ]);
  const destinations = new Destinations(plan.addresses, [], () => [
    new URL('https://finesse.test'),
  ]);
  const own = 'http://own.localhost';
  const of = (url: string) => destinations.of(new URL(url, own), own);

  expect(plan.gadgets[0].address).toBe('/3rdpartygadget/files/Crm.xml?a=1');
  // Only the user's own address, outside Finesse's folders, is on this machine.
  expect(plan.gadgets.map(({ address }) => of(address))).toEqual([
    ...Array(4).fill('finesse'),
    'other',
  ]);
  expect(of('http://localhost/desktop/assets/js/finesse.js')).toBe('finesse');
  for (const host of [
    'localhost',
    'localhost:443',
    'localhost:8082',
    'localhost:8443',
    '127.0.0.1:8445',
  ])
    expect(() => of(`http://${host}/admin`), host).toThrow('Neither the layout');
});

test('a gadget’s refused write is not taken for the desktop’s', async () => {
  const { world, desktop, gadget } = await oneGadget();
  const headers = { 'Content-Type': 'application/xml' };
  // Only a user who is Not ready may sign out.
  await desktop.run('setState', { state: 'READY' });
  await world.quirks({ notificationDelayMs: 300 });
  const body = '<User><state>LOGOUT</state></User>';
  await gadget.subscribe('finesse.api.User.1002');
  expect(await gadget.request(USER, { method: 'PUT', headers, body })).toMatchObject({ rc: 202 });
  await desktop.run('setState', { state: 'NOT_READY' });
  expect((await gadget.next('finesse.api.User.1002')).content).toContain('apiError');
  expect(desktop.user.state).toBe('NOT_READY');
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
  expect(relay.mock.calls[0][0].headers).toEqual({ requestid: '7' });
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
  await load([`${probe}?api=${inLayout.url}`], [inSettings.host]);
  const gadget = await frame();

  const post = { method: 'POST', body: 'q=1', headers: { Authorization: 'Bearer its-own' } };
  expect(await gadget.request(inLayout.url)).toMatchObject({ rc: 200, text: 'a' });
  expect(await gadget.request(inSettings.url, post)).toMatchObject({ rc: 200, text: 'b' });
  expect(inSettings.requests).toMatchObject([
    { body: 'q=1', headers: { authorization: 'Bearer its-own' } },
  ]);
  expect(await gadget.request('/away')).toMatchObject({ rc: 302 });

  const [named, other] = [crm.host, unnamed.host];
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
  const { desktop, run, probe, load, frame, view } = await gadgetDesk({
    network: { ...NETWORK, connect },
  });
  const browserHost = await serveBrowser(0, desktop.store, run, new PopTabs());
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
  const url = new URL(view().frameUrl);
  const dialer = await waryDialer(url, desktop.desk.shift.dialer, NETWORK);
  await expect(dialer.dial(url, new AbortController().signal)).rejects.toThrow('own ports');
});

test('the policy’s proxy carries gadgets’ requests, but none to a port of ours', async () => {
  const proxy = await site({ '/': 'By proxy' });
  const { desktop, run, probe, load, frame } = await gadgetDesk({
    network: NETWORK,
    policy: { proxy: { address: proxy.host, locked: true } },
  });
  const browserHost = await serveBrowser(0, desktop.store, run, new PopTabs());
  onTestFinished(browserHost.close);
  const { port } = new URL(browserHost.url);
  const [elsewhere, ours] = [['crm.test:80', `crm.test:${port}`], `alias.test:${port}`] as const;
  await load([probe], [...elsewhere, ours]);
  const gadget = await frame();

  for (const host of elsewhere)
    expect(await gadget.request(`http://${host}/`)).toMatchObject({ rc: 200, text: 'By proxy' });
  expect(await gadget.request(`http://${ours}/`)).toMatchObject({ rc: 403 });
  expect(proxy.tunnels).toEqual(elsewhere);
});

test('a gadget’s server needs a certificate that the machine trusts', async () => {
  const { pinned, unknown, pins, close } = await startSecureSites();
  onTestFinished(close);
  const { load, view } = await gadgetDesk({ policy: { certificates: { pins, locked: true } } });
  await load([pinned, unknown]);
  expect([view('1'), view('2')]).toMatchObject([
    { title: 'Customer card' },
    { status: 'failed', note: expect.stringContaining(`certificate of ${new URL(unknown).host}`) },
  ]);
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
  await desktop.until(() => desktop.state.connection.passwordRefusal);
  expect(await refusedPasswords(world)).toBeLessThan(refusedBefore + 5);
});

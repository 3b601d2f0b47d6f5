import { parse, type Element } from 'ltx';
import { expect, test } from 'vitest';
import type { OpenfireVersion } from '../deployment';
import { SECOND } from '../runtime/clock';
import { startBench, type Bench } from '../testing/bench';
import { bindRequest, PING, plainAuth } from '../testing/xmpp-client';

const CREATE = 'to="finesse-a.localhost" wait="30" hold="1" ver="1.9"';

const RESTART = 'xmlns:xmpp="urn:xmpp:xbosh" xmpp:restart="true"';

/** Sends requests exactly as told, including wrongly. */
class Bosh {
  rid = 100;
  private sid = '';
  private sent = 0;

  constructor(private readonly bench: Bench) {}

  async post(rid: number, payload = '', attributes = ''): Promise<Element> {
    this.sent++;
    const body = `<body xmlns="http://jabber.org/protocol/httpbind" rid="${rid}" ${this.sid} ${attributes}>${payload}</body>`;
    const response = await fetch(`${this.bench.user().url}/http-bind/`, { method: 'POST', body });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return parse(await response.text());
  }

  next(payload?: string, attributes?: string): Promise<Element> {
    return this.post(++this.rid, payload, attributes);
  }

  async create(attributes = CREATE): Promise<Element> {
    const reply = await this.next('', attributes);
    if (reply.attrs.sid) this.sid = `sid="${reply.attrs.sid}"`;
    return reply;
  }

  async signIn(): Promise<void> {
    await this.create();
    await this.next(plainAuth('1001', this.bench.user().password));
    await this.next('', RESTART);
    await this.next(bindRequest('test'));
    await this.next('<presence xmlns="jabber:client"/>');
  }

  /** Resolves once the node has every request sent so far. */
  arrived(): Promise<void> {
    return expect.poll(() => this.count('bosh'), { interval: 2 }).toBe(this.sent);
  }

  async count(kind: string): Promise<number> {
    return (await this.bench.requests()).filter((request) => request.kind === kind).length;
  }
}

async function signedIn(openfire?: OpenfireVersion) {
  const bench = await startBench({ quirks: { openfire } });
  const bosh = new Bosh(bench);
  await bosh.signIn();
  const sessions = async () => (await bench.truth()).nodes[0]?.sessions;
  return { bench, bosh, sessions };
}

test('creation checks the address and states the terms', async () => {
  const bosh = new Bosh(await startBench());
  const condition = async (attributes: string) => (await bosh.create(attributes)).attrs.condition;
  expect(await condition('wait="30" hold="1"')).toBe('improper-addressing');
  expect(await condition('to="elsewhere.test" wait="30" hold="1"')).toBe('host-unknown');
  expect(await condition('to="finesse-a.localhost"')).toBe('bad-request');
  const created = await bosh.create('to="finesse-a.localhost" wait="600" hold="5"');
  expect(created.attrs).toMatchObject({
    wait: '30',
    hold: '1',
    requests: '2',
    inactivity: '30',
    polling: '5',
    maxpause: '300',
    ack: String(bosh.rid),
  });
  expect(created.getChild('features')?.getChild('mechanisms')?.children.join()).toBe(
    '<mechanism>PLAIN</mechanism>',
  );
});

test('binding without a restart ends the stream', async () => {
  const bosh = new Bosh(await startBench());
  await bosh.create();
  await bosh.next(plainAuth('1001', 'demo-1001'));
  expect((await bosh.next(bindRequest('test'))).attrs.condition).toBe('remote-stream-error');
});

test('a request is held until the wait is over, or the next one comes', async () => {
  const { bench, bosh } = await signedIn();
  const first = bosh.next();
  await bosh.arrived();
  bench.clock.advance(30 * SECOND);
  expect((await first).children).toEqual([]);

  const second = bosh.next();
  await bosh.arrived();
  const third = bosh.next('<message xmlns="jabber:client"/>');
  expect((await second).children).toEqual([]);
  await bench.control('/agents/1001/state', { state: 'READY' });
  expect((await third).getChild('message')).toBeDefined();
});

test('requests that arrive out of order are taken in order', async () => {
  const { bosh } = await signedIn();
  const later = bosh.post(bosh.rid + 2, PING.replace('"ping"', '"later"'));
  await bosh.arrived();
  expect(await bosh.count('ping')).toBe(0);
  const replies = await Promise.all([bosh.next(PING), later]);
  expect(replies.map((reply) => reply.getChild('iq')?.attrs.id)).toEqual(['ping', 'later']);
});

test.each([
  ['beyond the window', 3],
  ['too old to replay', -2],
])('a rid %s ends the session', async (_name, step) => {
  const { bosh, sessions } = await signedIn();
  expect((await bosh.post(bosh.rid + step)).attrs).toMatchObject({
    type: 'terminate',
    condition: 'item-not-found',
  });
  expect(await sessions()).toEqual([]);
});

test('a second empty request straight after the first is overactivity', async () => {
  const { bosh } = await signedIn();
  const replies = await Promise.all([bosh.next(), bosh.next()]);
  expect(replies.map(({ attrs }) => attrs.condition)).toEqual([
    'policy-violation',
    'policy-violation',
  ]);
});

test('a session with no request open expires after 30 s', async () => {
  const { bench, bosh, sessions } = await signedIn();
  bench.clock.advance(29 * SECOND);
  expect(await sessions()).toHaveLength(1);
  bench.clock.advance(SECOND);
  expect((await bosh.next()).attrs.condition).toBe('item-not-found');
});

test('a lost reply is replayed, and its request does not run twice', async () => {
  const { bench, bosh } = await signedIn();
  await bench.control('/nodes/A/lose-reply');
  await expect(bosh.next(PING)).rejects.toThrow('fetch failed');
  expect((await bosh.post(bosh.rid, PING)).getChild('iq')?.attrs.type).toBe('result');
  expect(await bosh.count('ping')).toBe(1);
});

test.each([
  ['item-not-found', 'item-not-found'],
  ['404', 'HTTP 404'],
])('the retry of a lost reply can get %s', async (thenRetry, outcome) => {
  const { bench, bosh, sessions } = await signedIn();
  await bench.control('/nodes/A/lose-reply', { thenRetry });
  await expect(bosh.next(PING)).rejects.toThrow();
  expect(
    await bosh.post(bosh.rid, PING).then(
      ({ attrs }) => attrs.condition,
      ({ message }) => message,
    ),
  ).toBe(outcome);
  expect(await sessions()).toEqual([]);
});

test('a conflict reaches a client that had no request open', async () => {
  const { bench, bosh } = await signedIn();
  await bench.user().connect('test');
  const reply = await bosh.next();
  expect(reply.attrs.condition).toBe('remote-stream-error');
  expect(reply.getChild('error')?.getChild('conflict')).toBeDefined();
  expect((await bench.truth()).nodes[0]).toMatchObject({ sessions: [{ transport: 'websocket' }] });
});

test.each([
  ['3.8.2', 'policy-violation'],
  ['4.0.3', 'policy-violation'],
  ['4.2.3', 'policy-violation'],
  ['4.7.5', undefined],
] as const)('on %s, an overtaken poll soon after another gets %s', async (version, condition) => {
  const { bench, bosh } = await signedIn(version);
  const poll = bosh.next();
  await bosh.arrived();
  await bench.control('/agents/1001/state', { state: 'READY' });
  await poll;
  bosh.post(bosh.rid + 2, PING).catch(() => undefined);
  await bosh.arrived();
  expect((await bosh.next()).attrs.condition).toBe(condition);
});

async function authenticated(openfire: OpenfireVersion) {
  const bosh = new Bosh(await startBench({ quirks: { openfire } }));
  await bosh.create();
  await bosh.next(plainAuth('1001', 'demo-1001'));
  return bosh;
}

test.each(['4.0.3', '4.2.3'] as const)(
  'on %s, a poll that a restart overtook ends the session',
  async (version) => {
    const bosh = await authenticated(version);
    expect((await bosh.post(bosh.rid + 2, '', RESTART)).getChild('features')).toBeDefined();
    expect((await bosh.next()).attrs.condition).toBe('item-not-found');
  },
);

test('on 4.7.5, a poll that is open at a restart is not answered while the session lasts', async () => {
  const bosh = await authenticated('4.7.5');
  const poll = bosh.next();
  await bosh.arrived();
  expect((await bosh.next('', RESTART)).getChild('features')).toBeDefined();
  const resent = bosh.post(bosh.rid - 1);
  await bosh.arrived();
  await bosh.next('', 'type="terminate"');
  const replies = await Promise.all([poll, resent]);
  expect(replies.map(({ attrs }) => attrs.type)).toEqual(['terminate', 'terminate']);
});

test('on 4.2.3, a repeated rid ends the session', async () => {
  const { bosh } = await signedIn('4.2.3');
  expect((await bosh.post(bosh.rid)).attrs.condition).toBe('item-not-found');
});

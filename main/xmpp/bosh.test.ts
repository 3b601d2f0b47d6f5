// What no well-behaved server does on request: replies out of order, polling only, and bad bodies.
import { createServer, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '../../test/support/virtual-clock';
import { VirtualNetwork } from '../../test/support/virtual-network';
import { Dialer } from '../net/dialer';
import { Scope } from '../runtime/scope';
import { parseXml } from '../xml/parse';
import { BoshStream } from './bosh';

const TERMS = 'requests="2" hold="1" polling="5" inactivity="60"';

async function created(terms = TERMS, content = '<features/>') {
  const clock = new VirtualClock();
  const network = new VirtualNetwork(clock);
  const requests: { source: string; attrs: Record<string, string>; response: ServerResponse }[] =
    [];
  const server = createServer(async (request, response) => {
    const source = await text(request);
    requests.push({ source, attrs: parseXml(source).attrs, response });
  });
  await network.listen('bosh.test', 80, (socket) => server.emit('connection', socket));

  const scope = new Scope();
  onTestFinished(() => scope.close());
  const workstation = { dialMs: 0 };
  const { after } = clock.for('client');
  const attached = network.attach(1).network;
  const connect: typeof attached.connect = async (...target) => {
    if (workstation.dialMs) await new Promise<void>((done) => after(workstation.dialMs, done));
    return attached.connect(...target);
  };
  const runtime = {
    clock: clock.for('client'),
    network: { ...attached, connect },
    random: () => 0.5,
    log() {},
  };
  const heard: string[] = [];
  const stream = new BoshStream({
    url: new URL('http://bosh.test/http-bind/'),
    domain: 'a"b.test',
    dialer: new Dialer(runtime, () => undefined),
    runtime,
    signal: scope.signal,
    listener: {
      opened: () => heard.push('opened'),
      element: ({ name }) => heard.push(name),
      lost: ({ failure }) => heard.push(`lost: ${failure.detail}`),
    },
  });
  const settle = () => clock.advance(20);
  const reply = (index: number, content = '', attributes = '') => {
    requests[index].response.end(`<body ${attributes}>${content}</body>`);
    return settle();
  };
  const send = (xml: string) => (stream.send(xml), clock.advance(120));
  stream.open();
  await settle();
  await reply(0, content, `sid="s1" wait="30" ${terms}`);
  return { clock, workstation, stream, requests, heard, reply, send, settle };
}

/** A session past its restart, which is request 0. Request 1 is the poll that follows. */
async function scripted(terms?: string) {
  const session = await created(terms);
  session.stream.open();
  await session.settle();
  await session.reply(1);
  session.requests.shift();
  session.heard.splice(0, 2);
  return session;
}

test('a session is created, polled, restarted and terminated on consecutive rids', async () => {
  const { stream, requests, reply, settle } = await created(TERMS, '');
  await reply(1, '<features/>');
  stream.open();
  await settle();
  void stream.close();
  await settle();
  await reply(3, '', 'type="terminate"');

  const first = Number(requests[0].attrs.rid);
  expect(requests.map(({ attrs }) => Number(attrs.rid) - first)).toEqual([0, 1, 2, 3]);
  expect(requests.map(({ attrs }) => attrs)).toMatchObject([
    { to: 'a"b.test', hold: '1', wait: '30', ver: '1.9', 'xmpp:version': '1.0' },
    { sid: 's1' },
    { sid: 's1', 'xmpp:restart': 'true' },
    { sid: 's1', type: 'terminate' },
  ]);
});

test('before the restart, it polls only for an answer that has yet to come', async () => {
  const { clock, requests, reply, send } = await created();
  await clock.advance(5_000);
  await send('<auth/>');
  await reply(1);
  await reply(2, '<success/>');
  await clock.advance(5_000);
  expect(requests.map(({ source }) => source.includes('<auth/>'))).toEqual([false, true, false]);
});

test.each([
  [false, 100],
  [true, 1_000],
])('with canWait %s, an open request gets %i ms from when it has a socket', async (canWait, ms) => {
  const { clock, workstation, stream, requests, reply } = await scripted();
  workstation.dialMs = 300;
  requests[1].response.setHeader('Connection', 'close');
  await reply(1, '<message/>');
  workstation.dialMs = 0;
  stream.send('<one/>', { canWait });
  await clock.advance(280 + ms - 20);
  expect(requests).toHaveLength(3);
  await clock.advance(40);
  expect(requests[3].source).toContain('<one/>');
});

test('replies are delivered in rid order, and no third request is made meanwhile', async () => {
  const { requests, heard, reply, send } = await scripted();
  await send('<one/>');
  await send('<two/>');
  await send('<three/>');
  await reply(2, '<second/>');
  expect([heard, requests.length]).toEqual([['opened'], 3]);
  await reply(1, '<first/>');
  expect(heard).toEqual(['opened', 'first', 'second']);
  expect(requests[3].source).toContain('<two/><three/>');
});

test.each([
  ['a reset', (response: ServerResponse) => response.destroy()],
  ['half a reply', (response: ServerResponse) => response.write('<bo', () => response.destroy())],
  ['a proxy’s 502', (response: ServerResponse) => response.writeHead(502).end()],
  ['a recoverable error', (response: ServerResponse) => response.end('<body type="error"/>')],
])('after %s the request is resent to the letter, but not for ever', async (_name, fail) => {
  const { clock, requests, heard } = await scripted();
  for (let index = 1; index < requests.length; index++) {
    fail(requests[index].response);
    await clock.advance(1_000);
  }
  expect(requests.slice(1).map(({ source }) => source)).toEqual(Array(4).fill(requests[1].source));
  expect(heard.at(-1)).toMatch(/^lost/);
});

test('a recoverable error repeats the unanswered request before it too', async () => {
  const { requests, reply, send, settle } = await scripted();
  await send('<one/>');
  await reply(2, '', 'type="error"');
  await settle();
  const sources = requests.map(({ source }) => source);
  expect(sources.slice(3).sort()).toEqual(sources.slice(1, 3));
});

test.each([
  ['overtaken', ''],
  ['followed by a recoverable error', 'type="error"'],
])('a request that is %s while it redials keeps the session', async (_name, attributes) => {
  const { clock, workstation, requests, heard, reply, send, settle } = await scripted();
  await send('<one/>');
  workstation.dialMs = 1_200;
  requests[1].response.destroy();
  await settle();
  await reply(2, '', attributes);
  await clock.advance(1_400);
  const resent = requests.findLastIndex(({ source }) => source === requests[1].source);
  await reply(resent, '<first/>');
  expect(heard).toEqual(['opened', 'first']);
});

test('setting the clock back does not hold up the next poll', async () => {
  const { clock, requests, reply } = await scripted();
  clock.move('client', -60_000);
  await reply(1, '<message/>');
  await clock.advance(30);
  expect(requests).toHaveLength(3);
});

test('polls share a socket, until the server closes it', async () => {
  const { requests, reply, heard, settle } = await scripted();
  const sockets = [];
  for (const connection of ['keep-alive', 'close', 'keep-alive']) {
    const { response } = requests[requests.length - 1];
    sockets.push(response.socket);
    response.setHeader('Connection', connection);
    await reply(requests.length - 1, '<message/>');
    await settle();
  }
  expect(sockets.map((socket) => sockets.indexOf(socket))).toEqual([0, 0, 2]);
  expect(heard).toEqual(['opened', 'message', 'message', 'message']);
});

test('a held request that outlasts `wait` is resent', async () => {
  const { clock, requests } = await scripted();
  await clock.advance(39_000);
  expect(requests).toHaveLength(2);
  await clock.advance(2_000);
  expect(requests[2].source).toBe(requests[1].source);
});

test('a server that holds nothing is polled no faster than it allows', async () => {
  const { clock, requests, reply } = await scripted('requests="1" hold="0" polling="5"');
  await reply(1);
  await clock.advance(4_900);
  expect(requests).toHaveLength(2);
  await clock.advance(200);
  await reply(2, '<message/>');
  await clock.advance(30);
  expect(requests).toHaveLength(4);
});

test.each(
  [
    ['<body type="terminate" condition="system-shutdown"/>', 'system-shutdown'],
    [
      '<body type="terminate" condition="see-other-uri"><uri>http://b.test/</uri></body>',
      'see-other-uri',
    ],
    ['<body type="terminate" condition="conflict"/>', 'XMPP conflict'],
    ['<html/>', 'the reply is not BOSH'],
    ['<!DOCTYPE body><body/>', 'it has a DOCTYPE, which Finesse never sends'],
    [' '.repeat(17 * 1024 * 1024), 'it is larger than 16 MiB'],
  ].map(([body, why]) => ({ body, why })),
)('the session ends, with no further request, on $why', async ({ body, why }) => {
  const { clock, requests, heard } = await scripted();
  requests[1].response.end(body);
  await clock.advance(60_000);
  expect([heard.at(-1), requests.length]).toEqual([`lost: ${why}`, 2]);
});

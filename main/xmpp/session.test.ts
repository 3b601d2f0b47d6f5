// A server that breaks the rules at each step of signing in.
import { createServer, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '../../test/support/virtual-clock';
import { VirtualNetwork } from '../../test/support/virtual-network';
import { Dialer } from '../net/dialer';
import { Scope } from '../runtime/scope';
import { XmppSession } from './session';

const SASL = 'xmlns="urn:ietf:params:xml:ns:xmpp-sasl"';
const BIND = 'xmlns="urn:ietf:params:xml:ns:xmpp-bind"';
const features = (content: string) =>
  `<stream:features xmlns:stream="http://etherx.jabber.org/streams">${content}</stream:features>`;

/** The step that each request belongs to, and its proper answer. */
const STEPS: [step: string, asks: RegExp, answer: (id?: string) => string][] = [
  ['authenticating', /<auth/, () => `<success ${SASL}/>`],
  ['restarting the stream', /xmpp:restart/, () => features(`<bind ${BIND}/>`)],
  [
    'binding a resource',
    /<bind/,
    (id) => `<iq type="result" id="${id}"><bind ${BIND}><jid>1@bosh.test/r</jid></bind></iq>`,
  ],
  ['subscribing', /<subscribe/, () => ''],
];

const FAULTS = {
  'says nothing': undefined,
  'ends the session': '<body type="terminate" condition="policy-violation"/>',
  'sends a web page': '<html><hr></html>',
};

async function sessionWith(brokenStep: string, brokenReply: string | undefined) {
  const clock = new VirtualClock();
  const network = new VirtualNetwork(clock);
  const polls: ServerResponse[] = [];
  const server = createServer(async (request, response) => {
    const source = await text(request);
    const [step, , answer] = STEPS.find(([, asks]) => asks.test(source)) ?? [];
    if (!source.includes('sid=')) {
      const offer = `<mechanisms ${SASL}><mechanism>PLAIN</mechanism></mechanisms>`;
      response.end(`<body sid="s" requests="2">${features(offer)}</body>`);
    } else if (step !== brokenStep && answer) {
      response.end(`<body>${answer(/ id="(\w+)"/.exec(source)?.[1])}</body>`);
    } else if (step && brokenReply) {
      response.end(brokenReply);
    } else if (step === 'subscribing') {
      response.end('<body><presence from="finesse@bosh.test/r"/></body>');
    } else polls.push(response);
  });
  await network.listen('bosh.test', 80, (socket) => server.emit('connection', socket));
  const scope = new Scope();
  onTestFinished(() => scope.close());
  const { network: attached } = network.attach(1);
  const runtime = { clock: clock.for('client'), network: attached, random: () => 0.5, log() {} };
  const options = {
    url: new URL('http://bosh.test/http-bind/'),
    account: { login: { id: '1', password: 'p' }, domain: 'bosh.test', resource: 'r' },
    pubSubDomain: 'pubsub.bosh.test',
    dialer: new Dialer(runtime, () => undefined),
    runtime,
  };
  return { clock, polls, session: new XmppSession(options, scope.signal) };
}

test.each(STEPS.flatMap(([step]) => Object.entries(FAULTS).map((fault) => [step, ...fault])))(
  'while %s, a server that %s is reported with that step',
  async (step, _fault, reply) => {
    const { clock, session } = await sessionWith(step, reply);
    const subscribed = session.open().then(() => session.subscribe('/node'));
    await expect(clock.drive(subscribed, 11_000)).rejects.toMatchObject({
      failure: { kind: 'notifications-unavailable', message: expect.stringContaining(step) },
    });
  },
);

test('a reply that takes longer than a ping may, but keeps coming, is no silence', async () => {
  const { clock, session, polls } = await sessionWith('none', undefined);
  await clock.drive(session.open());
  await clock.advance(9_000);
  polls[0].write('<body>');
  for (let seconds = 0; seconds < 8; seconds++) {
    await clock.advance(1_000);
    polls[0].write('<message/>');
  }
  expect(session.alive).toBe(true);
  await clock.advance(3_100);
  expect(session.alive).toBe(false);
});

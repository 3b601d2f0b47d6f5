import { createRequire } from 'node:module';
import type { Element } from '@xmldom/xmldom';
import { $iq, $pres, Strophe } from 'strophe.js';
import { expect, test, vi } from 'vitest';
import { AGENT, startBench, TEAM_NODE } from '../testing/bench';
import { Inbox } from '../testing/inbox';
import { readXml } from '../testing/read-xml';

const DOMAIN = 'finesse-a.localhost';

// jsdom has no types. Its XMLHttpRequest enforces CORS, as a browser's does.
const { JSDOM } = createRequire(import.meta.url)('jsdom');
vi.stubGlobal('XMLHttpRequest', new JSDOM('', { url: 'http://localhost' }).window.XMLHttpRequest);

test.each([
  ['BOSH', (url: string) => `${url}/http-bind/`],
  ['WebSocket', (url: string) => `${url.replace('http', 'ws')}/ws/`],
])('Strophe.js signs in, subscribes and receives events over %s', async (_name, endpoint) => {
  const bench = await startBench();
  const { id, password, url } = bench.user();
  const statuses = new Inbox<number>();
  const stanzas = new Inbox<Element>();
  Strophe.setLogLevel(Strophe.LogLevel.FATAL);
  const connection = new Strophe.Connection(endpoint(url));

  connection.connect(`${id}@${DOMAIN}/strophe`, password, (status) => statuses.put(status));
  await statuses.next((status) => status === Strophe.Status.CONNECTED);
  connection.addHandler((stanza) => (stanzas.put(stanza), true), null, null, null);
  connection.send($pres());
  await stanzas.next((stanza) => stanza.getAttribute('from')?.startsWith('finesse@') === true);

  const subscribe = $iq({ type: 'set', to: `pubsub.${DOMAIN}` })
    .c('pubsub', { xmlns: 'http://jabber.org/protocol/pubsub' })
    .c('subscribe', { node: TEAM_NODE, jid: connection.jid });
  await new Promise((resolve, reject) => connection.sendIQ(subscribe, resolve, reject));
  await bench.control(`/agents/${AGENT.id}/state`, { state: 'NOT_READY', reasonCode: 105 });

  const message = await stanzas.next((stanza) => stanza.nodeName === 'message');
  expect(readXml(message.textContent ?? '').Update).toMatchObject({
    source: `/finesse/api/User/${AGENT.id}`,
    data: { user: { state: 'NOT_READY', reasonCode: { label: 'Email & follow-up' } } },
  });

  connection.disconnect();
  await statuses.next((status) => status === Strophe.Status.DISCONNECTED);
  expect((await bench.truth()).nodes[0]?.sessions).toEqual([]);
});

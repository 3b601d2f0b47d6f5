import { on, once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { xml } from '@xmpp/client';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Dialer } from '../main/net/dialer';
import { systemRuntime } from '../main/runtime/runtime';
import { Scope } from '../main/runtime/scope';
import { createXmppClient } from '../main/xmpp/client';
import { XmppSession } from '../main/xmpp/session';
import { WebSocketStream } from '../main/xmpp/websocket';
import { DOMAIN, PASSWORD, PUBSUB, startProsody } from './support/prosody';

const NODE = '/finesse/api/Team/5000/Users';
const runtime = systemRuntime(() => undefined);
const dialer = new Dialer(runtime, () => undefined);

function lifetime() {
  const scope = new Scope();
  onTestFinished(() => scope.close());
  return scope.signal;
}

// Prosody is packaged for Linux, where npm test installs it.
describe.runIf(process.platform === 'linux')('against Prosody', () => {
  let prosody: Awaited<ReturnType<typeof startProsody>>;
  beforeAll(async () => void (prosody = await startProsody()));
  afterAll(() => prosody.stop());

  /** Plays the web app: present as `finesse`, and the publisher of events. */
  async function webApp() {
    const signal = lifetime();
    const url = new URL(`ws://127.0.0.1:${prosody.port}/ws`);
    const listener = {
      opened: () => void client.parser?.emit('start', xml('stream')),
      element: (element: object) => void client.parser?.emit('element', element),
      lost() {},
    };
    const stream = new WebSocketStream({ url, domain: DOMAIN, dialer, runtime, listener, signal });
    const login = { id: 'finesse', password: PASSWORD };
    const account = { login, domain: DOMAIN, resource: 'webapp' };
    const client = createXmppClient(account, stream, signal);
    client.options.service = url.href;
    await client.start();
    await client.send(xml('presence'));
    const publish = (text: string) => {
      const item = xml('item', {}, xml('notification', {}, text));
      const request = xml(
        'pubsub',
        'http://jabber.org/protocol/pubsub',
        xml('publish', { node: NODE }, item),
      );
      return client.iqCaller.set(request, PUBSUB);
    };
    await publish('creates the node');
    return { publish, leave: () => stream.close() };
  }

  /** Passes traffic on, and cuts the one connection whose reply holds the marker. */
  async function lossyProxy(marker: string) {
    const sockets: Socket[] = [];
    let hasCut = false;
    const proxy = createServer((near) => {
      const far = connect(prosody.port, '127.0.0.1');
      sockets.push(near, far);
      for (const socket of [near, far]) socket.on('error', () => socket.destroy());
      near.pipe(far);
      far.on('data', (chunk) => {
        if (hasCut || !chunk.includes(marker)) return void near.write(chunk);
        hasCut = true;
        near.destroy();
      });
    }).listen(0, '127.0.0.1');
    await once(proxy, 'listening');
    onTestFinished(() => void (proxy.close(), sockets.forEach((socket) => socket.destroy())));
    return { port: (proxy.address() as AddressInfo).port, hasCut: () => hasCut };
  }

  describe.each([
    ['BOSH', 'http', '/http-bind/'],
    ['WebSocket', 'ws', '/ws/'],
  ])('over %s', (name, scheme, path) => {
    async function signIn({ port = prosody.port, password = PASSWORD } = {}) {
      const url = new URL(`${scheme}://127.0.0.1:${port}${path}`);
      const account = {
        login: { id: '1001', password },
        domain: DOMAIN,
        resource: `test-${scheme}`,
      };
      const session = new XmppSession(
        { url, account, pubSubDomain: PUBSUB, dialer, runtime },
        lifetime(),
      );
      const items = on(session, 'item');
      await session.open();
      const nextText = async () => (await items.next()).value[0].notification.getText();
      return { session, nextText };
    }

    test('sign-in, presence, and events in order until unsubscribed', async () => {
      const app = await webApp();
      const { session, nextText } = await signIn();
      expect(await session.waitForFinesse()).toBe(true);
      await session.subscribe(NODE);

      const texts = Array.from({ length: 40 }, (_, index) => `<Update>é & ${index}</Update>`);
      await Promise.all(texts.map(app.publish));
      for (const text of texts) expect(await nextText()).toBe(text);

      await session.unsubscribe(NODE);
      await app.publish('unheard');
      await session.subscribe(NODE);
      await app.publish('heard');
      expect(await nextText()).toBe('heard');

      const presence = once(session, 'finesse');
      await app.leave();
      expect(await presence).toEqual([false]);
      await session.close(5_000);
    });

    test('a wrong password is refused as one', async () => {
      await expect(signIn({ password: 'wrong' })).rejects.toMatchObject({
        failure: { kind: 'wrong-password' },
      });
    });

    test('a second session with the resource is a conflict for the first', async () => {
      const lost = once((await signIn()).session, 'lost');
      const { session } = await signIn();
      expect(await lost).toMatchObject([{ failure: { kind: 'conflict' } }]);
      await session.close(5_000);
    });

    test('a restart is noticed, and a new session works', async () => {
      const lost = once((await signIn()).session, 'lost');
      await prosody.restart();
      expect((await lost)[0].failure.kind).toMatch(/unreachable|notifications-unavailable/);

      const app = await webApp();
      const { session, nextText } = await signIn();
      await session.subscribe(NODE);
      await app.publish('after the restart');
      expect(await nextText()).toBe('after the restart');
      await session.close(5_000);
    });

    test('a lost reply is recovered by BOSH, and reported by WebSocket', async () => {
      const app = await webApp();
      const proxy = await lossyProxy('the lost one');
      const { session, nextText } = await signIn(proxy);
      await session.subscribe(NODE);
      const lost = once(session, 'lost');
      await app.publish('the lost one');
      await app.publish('the next one');

      if (name === 'BOSH')
        expect([await nextText(), await nextText()]).toEqual(['the lost one', 'the next one']);
      else await lost;
      expect([proxy.hasCut(), session.alive]).toEqual([true, name === 'BOSH']);
      await session.close(5_000);
    });
  });
});

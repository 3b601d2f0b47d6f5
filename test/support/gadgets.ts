import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { systemRuntime, type Runtime } from '../../main/runtime/runtime';
import { ManagedSettings } from '../../main/storage/managed-settings';
import type { Policy } from '../../main/storage/policy';
import { MemorySettings } from '../../main/storage/settings';
import type { SimulatorOptions } from '../../simulator';
import { gadgetXml, startSite, type Files } from './gadget-files';
import { signOnAs } from './sign-on';
import { AGENT, realWorld } from './world';

export async function site(files?: Files) {
  const started = await startSite(files);
  onTestFinished(started.close);
  return started;
}

interface Options extends SimulatorOptions {
  account?: typeof AGENT;
  network?: Runtime['network'];
  policy?: Policy;
  /** Runs against the cluster before anyone signs in. */
  before?(world: Awaited<ReturnType<typeof realWorld>>): Promise<unknown>;
}

/** A signed-in desktop that can run gadgets, with a site that serves one at `probe`. */
export async function gadgetDesk({
  account = AGENT,
  network,
  policy = {},
  before,
  ...options
}: Options = {}) {
  const world = await realWorld(options);
  await before?.(world);
  const crm = await site({ '/g/Probe.xml': gadgetXml('') });
  const settings = new ManagedSettings(new MemorySettings(), policy);
  const runtime = systemRuntime((line) => desktop.log.push(line));
  const gadgets = {
    runtime: { ...runtime, network: network ?? runtime.network },
    settings,
    shim: async () => '// The shim',
  };
  const promptSignOn = signOnAs(account, runtime.clock);
  const desktop = await world
    .desktop(account, settings, { host: { gadgets }, promptSignOn })
    .signIn();
  const run = desktop.start.bind(desktop);
  const view = (id = '1') => desktop.state.gadgets?.views[id];
  await run('openGadgets', { locale: 'fr-CA' });
  await desktop.until(() => desktop.state.gadgets);

  /** Resolves when each has either a frame or a failure. */
  async function load(urls: string[], allowedHosts: string[] = []) {
    const earlier = desktop.state.gadgets;
    await run('setGadgetAddresses', { urls, allowedHosts });
    const isSettled = ({ frameUrl, status }) => frameUrl || status === 'failed';
    await desktop.until(
      () =>
        desktop.state.gadgets !== earlier &&
        Object.values(desktop.state.gadgets.views).every(isSettled),
    );
  }
  const frame = (id?: string) => connectFrame(view(id).frameUrl);
  return { world, crm, desktop, run, view, load, frame, probe: `${crm.url}/g/Probe.xml` };
}

/** Asks a gadget's origin as its own page would. Only a browser resolves the name. */
export async function fetchAs(frameUrl: string, path?: string, headers = {}) {
  const { host, port, pathname, search } = new URL(frameUrl);
  const asked = request({
    host: '127.0.0.1',
    port,
    agent: false,
    path: path ?? pathname + search,
    headers: { host, 'sec-fetch-site': 'same-origin', ...headers },
  });
  const [reply] = (await once(asked.end(), 'response')) as [IncomingMessage];
  const bytes = Buffer.concat(await reply.toArray());
  return { status: reply.statusCode, headers: reply.headers, bytes, text: bytes.toString() };
}

/** Speaks to the container as the script in a gadget's frame does. */
export async function connectFrame(frameUrl: string, origin = new URL(frameUrl).origin) {
  const { host, port } = new URL(frameUrl);
  const socket = new WebSocket(`ws://127.0.0.1:${port}/.container/hub`, {
    origin,
    headers: { host },
  });
  await once(socket.setMaxListeners(Infinity), 'open');
  socket.on('error', () => socket.terminate());
  const closed = new Promise((resolve) => socket.once('close', resolve));
  const inbox = [];
  socket.on('message', (data) => inbox.push(JSON.parse(String(data))));
  const send = (message: object) => socket.send(JSON.stringify(message));
  const publish = (topic: string, data?: unknown) => send({ kind: 'publish', topic, data });
  let lastId = 0;

  async function take(isWanted: (message) => unknown) {
    while (!inbox.some(isWanted)) await once(socket, 'message');
    return inbox.splice(inbox.findIndex(isWanted), 1)[0];
  }
  const next = async (topic: string) => (await take((message) => message.topic === topic)).data;

  /** Resolves to the container's answer, by when it has dealt with all that was sent before. */
  async function ask(type: string, data = {}, invokeID = `ask-${++lastId}`) {
    const topic = `finesse.info.responses.${invokeID}`;
    send({ kind: 'subscribe', topic });
    publish('finesse.info.requests', { type, data, invokeID });
    return next(topic);
  }

  return {
    socket,
    closed,
    inbox,
    send,
    publish,
    take,
    next,
    ask,
    async subscribe(...topics: string[]) {
      for (const topic of topics) send({ kind: 'subscribe', topic });
      await ask('Nothing');
    },
    request(url: string, more = {}) {
      const id = ++lastId;
      send({ kind: 'request', id, url, method: 'GET', headers: {}, ...more });
      return take((message) => message.kind === 'reply' && message.id === id);
    },
  };
}

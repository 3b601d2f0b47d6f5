import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startSimulator } from '../../simulator';
import { AS_CHROMIUM, pinsFor } from './pins';

export const CARD = '/3rdpartygadget/files/CustomerCard.xml';

export const gadgetXml = (html: string, prefs = '<ModulePrefs title="Probe"/>') =>
  `<Module>${prefs}<Content type="html"><![CDATA[${html}]]></Content></Module>`;

/** One tab for each list of addresses, the same for both roles. */
export function layoutXml(tabs: Record<string, string[]>) {
  const each = Object.entries(tabs).map(([id, addresses]) => {
    const gadgets = addresses.map(
      (address) => `<gadget>${address.replaceAll('&', '&amp;')}</gadget>`,
    );
    return `<tab><id>${id}</id><label>${id}</label><gadgets>${gadgets.join('')}</gadgets></tab>`;
  });
  const layout = (role: string) =>
    `<layout><role>${role}</role><tabs>${each.join('')}</tabs></layout>`;
  return `<finesseLayout>${layout('Agent')}${layout('Supervisor')}</finesseLayout>`;
}

export type Files = Record<
  string,
  string | Buffer | { status: number; headers: OutgoingHttpHeaders }
>;

/**
 * Someone else's web server, on loopback. It notes what it is asked. It also plays a web proxy,
 * behind which every host is this same server.
 */
export async function startSite(files: Files = {}) {
  const requests: { method?: string; url?: string; headers: IncomingHttpHeaders; body: string }[] =
    [];
  const server = createServer(async (request, response) => {
    const { method, url = '', headers } = request;
    requests.push({
      method,
      url,
      headers,
      body: Buffer.concat(await request.toArray()).toString(),
    });
    const file = files[new URL(url, 'http://site.test').pathname] ?? { status: 404, headers: {} };
    if (typeof file === 'object' && 'status' in file)
      response.writeHead(file.status, file.headers).end();
    else response.end(file);
  });
  const tunnels: string[] = [];
  server.on('connect', ({ url = '' }, socket) => {
    tunnels.push(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    server.emit('connection', socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = () => void server.close().closeAllConnections();
  return { url: `http://${host}`, host, files, requests, tunnels, close };
}

/** Two self-signed servers of the customer card, and a policy's pins for one of them. */
export async function startSecureSites() {
  const { nodes, close } = await startSimulator({ agents: 1, traffic: false, tls: true });
  const [pinned, unknown] = nodes.map(({ url }) => new URL(CARD, url).href);
  const { host } = new URL(pinned);
  const both = [await pinsFor([pinned]), await pinsFor([pinned], AS_CHROMIUM)];
  return { pinned, unknown, pins: { [host]: both.map((pins) => pins[host]) }, close };
}

export async function putLayout(control: string, xml: string) {
  const headers = { 'Content-Type': 'application/json' };
  const reply = await fetch(`${control}/layout`, {
    method: 'PUT',
    headers,
    body: JSON.stringify({ xml }),
  });
  if (!reply.ok) throw new Error(await reply.text());
}

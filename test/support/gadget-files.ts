import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';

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

/** Someone else's web server, on loopback. It notes what it is asked. */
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
    const file = files[url.split('?')[0]] ?? { status: 404, headers: {} };
    if (typeof file === 'object' && 'status' in file)
      response.writeHead(file.status, file.headers).end();
    else response.end(file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, files, requests, close: () => void server.close().closeAllConnections() };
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

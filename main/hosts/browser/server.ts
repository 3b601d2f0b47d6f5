import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import { FailureError } from '@common/failure';
import { WebSocketServer } from 'ws';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';
import { listenOnLoopback } from '../../net/own-ports';
import { built, headersFor, rendererFile, type ServedFile } from '../renderer-files';
import type { PopTabs } from './pop-tabs';
import { connectTab } from './tab';

/** Room for a phone book file, in Base64. */
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;

export interface BrowserHost {
  /** Holds the token, so whoever has it can act as the user. */
  url: string;
  close(): void;
}

/** Serves the renderer and the bridge on loopback, to the holder of the printed URL alone. */
export async function serveBrowser(
  port: number,
  store: Store,
  dispatch: Dispatch,
  popTabs: PopTabs,
): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer();
  const taken = await listenOnLoopback(server, port).catch((error: NodeJS.ErrnoException) => {
    const message = `Port ${port} cannot be used. Choose another with --port.`;
    throw new FailureError('invalid-input', message, { detail: error.code });
  });
  const host = `127.0.0.1:${taken}`;

  // The Host check defeats DNS rebinding, and the Origin check another site's script.
  const isLocal = ({ headers }: IncomingMessage): boolean =>
    headers.host === host && (headers.origin ?? `http://${host}`) === `http://${host}`;
  const hasToken = ({ url = '' }: IncomingMessage): boolean => {
    const given = Buffer.from(new URLSearchParams(url.split('?')[1]).get('token') ?? '');
    return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
  };

  server.on('request', async (request, response) => {
    const [path = '/'] = (request.url ?? '/').split('?');
    // Scripts and styles are public; the page, and the bridge behind it, are not.
    if (!isLocal(request) || (['/', '/index.html'].includes(path) && !hasToken(request))) {
      response.writeHead(403, { 'Content-Type': 'text/plain' });
      return void response.end('Open the whole address that Floorwatch printed when it started.\n');
    }
    const file = await fileAt(path, `ws://${host}`);
    response.writeHead(file ? 200 : 404, file?.headers).end(file?.body);
  });

  const tabs = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (!isLocal(request) || !hasToken(request))
      return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    tabs.handleUpgrade(request, socket, head, (tab) => connectTab(tab, store, dispatch, popTabs));
  });

  return {
    url: `http://${host}/?token=${token}`,
    close() {
      for (const tab of tabs.clients) tab.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}

async function fileAt(path: string, bridgeOrigin: string): Promise<ServedFile | null> {
  if (path === '/bridge.js') {
    return { body: await readFile(built('preload', 'browser.cjs')), headers: headersFor('.js') };
  }
  const file = await rendererFile(path, bridgeOrigin);
  if (!file || path !== '/') return file;
  // Modules run in document order, so the bridge exists before the renderer starts.
  const bridge = '<head><script type="module" src="/bridge.js"></script>';
  return { ...file, body: Buffer.from(file.body.toString().replace('<head>', bridge)) };
}

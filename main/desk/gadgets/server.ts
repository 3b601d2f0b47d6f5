import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { HUB_PATH } from '@common/gadget-paths';
import { WebSocketServer, type WebSocket } from 'ws';
import { listenOnLoopback } from '../../net/own-ports';
import { onAbort } from '../../runtime/clock';
import { MAX_MESSAGE_BYTES } from './limits';

/** What answers at one origin. */
export interface Site {
  serve(request: IncomingMessage, response: ServerResponse): void;
  connect(socket: WebSocket): void;
}

/**
 * Gives each gadget an origin of its own on loopback. It is a name under `localhost` and not a
 * port, because Chromium keeps processes apart by site, and ports do not make a site.
 */
export class GadgetServer {
  readonly #sites = new Map<string, Site>();
  // A message a turn of the event loop, so that a flood cannot keep Finesse's events waiting.
  readonly #sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
    allowSynchronousEvents: false,
  });
  #port: Promise<number> | undefined;

  constructor(private readonly signal: AbortSignal) {}

  /** A new, unguessable origin. The first one starts the server. */
  async newOrigin(): Promise<URL> {
    const port = await (this.#port ??= this.#listen());
    return new URL(`http://${randomBytes(16).toString('hex')}.localhost:${port}`);
  }

  host({ host }: URL, site: Site, signal: AbortSignal): void {
    this.#sites.set(host, site);
    onAbort(signal, () => this.#sites.delete(host));
  }

  async #listen(): Promise<number> {
    const first = this.#create();
    const port = await this.#open(first, 0, '127.0.0.1');
    // A browser tries ::1 first, where nobody else may be left to answer in our name.
    return this.#open(this.#create(), port, '::1').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE') return port;
      first.close();
      return this.#listen();
    });
  }

  async #open(server: Server, port: number, address: string): Promise<number> {
    const taken = await listenOnLoopback(server, port, address);
    onAbort(this.signal, () => server.close().closeAllConnections());
    return taken;
  }

  #create(): Server {
    const server = createServer((request, response) => {
      const site = this.#siteFor(request);
      if (site) site.serve(request, response);
      else response.writeHead(403, { Connection: 'close' }).end();
    });
    return server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy());
      const site = request.url === HUB_PATH && request.headers.origin && this.#siteFor(request);
      if (!site) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
      this.#sockets.handleUpgrade(request, socket, head, (frame) => site.connect(frame));
    });
  }

  /** The Host check defeats guessing and DNS rebinding, and the Origin check another site's script. */
  #siteFor({ headers: { host = '', origin } }: IncomingMessage): Site | undefined {
    return origin === undefined || origin === `http://${host}` ? this.#sites.get(host) : undefined;
  }
}

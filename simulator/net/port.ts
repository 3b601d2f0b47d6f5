import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { TLSSocket, type SecureContext } from 'node:tls';
import { Link } from './link';
import type { Listener, Network } from './network';

export type PortMode = 'open' | 'closed' | 'blackhole';

export interface PortOptions {
  network: Network;
  host: string;
  port: number;
  certificate?: SecureContext;
  onRequest(request: IncomingMessage, response: ServerResponse): void;
  onUpgrade?(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/** One HTTP port that can be closed, reopened on the same number, or turned into a black hole. */
export class Port {
  number: number;
  /** A connection beyond this many is reset, as some proxies and firewalls do. */
  mostConnections = Infinity;
  private mode: PortMode = 'closed';
  private listener?: Listener;
  private readonly links = new Set<Link>();
  /** The link under each socket that the HTTP server is given. */
  private readonly linkOf = new WeakMap<Duplex, Link>();
  private readonly http: Server;

  constructor(private readonly options: PortOptions) {
    this.number = options.port;
    // The server never listens and has no time-outs: the network and the clock are passed in.
    this.http = createServer((request, response) => {
      response.sendDate = false;
      options.onRequest(request, response);
    });
    this.http.keepAliveTimeout = this.http.headersTimeout = this.http.requestTimeout = 0;
    if (options.onUpgrade) this.http.on('upgrade', options.onUpgrade);
  }

  get origin(): string {
    const { certificate, host } = this.options;
    return `${certificate ? 'https' : 'http'}://${host}:${this.number}`;
  }

  /** Existing connections feel the change before this first yields. */
  async setMode(mode: PortMode): Promise<void> {
    if (mode === this.mode) return;
    if (mode === 'blackhole') {
      for (const link of this.links) link.swallow();
    } else {
      for (const link of this.links) link.reset();
      this.links.clear();
    }
    this.mode = mode;

    if (mode === 'closed') {
      await this.listener?.close();
      this.listener = undefined;
    } else if (!this.listener) {
      await this.listen();
    }
  }

  /** Turns one connection into a black hole. */
  swallow(socket: Duplex): void {
    this.linkOf.get(socket)?.swallow();
  }

  resetSwallowed(): void {
    for (const link of [...this.links].filter(({ swallowed }) => swallowed)) {
      link.reset();
      this.links.delete(link);
    }
  }

  async close(): Promise<void> {
    await this.setMode('closed');
    this.http.close();
  }

  private async listen(): Promise<void> {
    const { network, host } = this.options;
    try {
      this.listener = await network.listen(host, this.number, (wire) => this.accept(wire));
      this.number = this.listener.port;
    } catch (error) {
      this.mode = 'closed';
      throw error;
    }
  }

  private accept(wire: Duplex): void {
    const link = new Link(wire);
    if (this.mode === 'closed' || this.links.size >= this.mostConnections) return link.reset();
    this.links.add(link);
    if (this.mode === 'blackhole') {
      link.swallow();
      wire.on('close', () => this.links.delete(link));
      return;
    }
    link.on('close', () => {
      if (wire.destroyed) this.links.delete(link);
    });
    const secureContext = this.options.certificate;
    const socket = secureContext ? new TLSSocket(link, { isServer: true, secureContext }) : link;
    socket.on('error', () => socket.destroy());
    this.linkOf.set(socket, link);
    this.http.emit('connection', socket);
  }
}

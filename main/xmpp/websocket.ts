import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { FailureError } from '@common/failure';
import { Element } from '@xmpp/xml';
import WebSocket from 'ws';
import { isOutage, limitIn, RateLimited } from '../net/rate-limit';
import { onAbort, schedule } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { MAX_DOCUMENT_BYTES, parseXml } from '../xml/parse';
import { AnnouncedOutage, streamFailure, type StreamOptions, type XmppStream } from './stream';

const NS_FRAMING = 'urn:ietf:params:xml:ns:xmpp-framing';
const UPGRADE_TIMEOUT_MS = 5_000;

/** Cisco's reverse proxy wants a value in the upgrade whose encoding Cisco does not publish. */
export class UpgradeRefused extends FailureError {
  constructor({ host }: URL, status: number) {
    super(
      'notifications-unavailable',
      `The reverse proxy at ${host} refuses WebSocket. Use BOSH, or ask your administrator to set NGX_AUTHENTICATE_WEBSOCKET=false on the proxy.`,
      { detail: `HTTP ${status} for the WebSocket upgrade` },
    );
  }
}

/** XMPP over WebSocket (RFC 7395), on a socket from our dialer so that the trust rules apply. */
export class WebSocketStream implements XmppStream {
  #socket: WebSocket | undefined;
  #onClosed: (() => void) | undefined;

  constructor(private readonly options: StreamOptions) {}

  open(): void {
    const { dialer, url, signal, domain, listener } = this.options;
    const header = new Element('open', { xmlns: NS_FRAMING, to: domain, version: '1.0' });
    if (this.#socket) return this.send(header.toString());
    dialer.dial(url, signal).then(
      (socket) => this.#upgrade(socket).once('open', () => this.send(header.toString())),
      (error: FailureError) => listener.lost(error),
    );
  }

  send(xml: string): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(xml);
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#socket?.readyState !== WebSocket.OPEN) return resolve();
      this.#onClosed = resolve;
      this.send(`<close xmlns="${NS_FRAMING}"/>`);
    });
  }

  #upgrade(connection: Duplex): WebSocket {
    const socket = new WebSocket(this.options.url, 'xmpp', {
      createConnection: (() => connection) as never,
      perMessageDeflate: false,
      maxPayload: MAX_DOCUMENT_BYTES,
    });
    socket.on('message', (data: Buffer) => this.#receive(data.toString()));
    socket.on('unexpected-response', (_request, reply) => this.#end(this.#explain(reply)));
    socket.on('error', (error) => this.#end(streamFailure(error.message)));
    socket.on('close', (code) => this.#end(streamFailure(`WebSocket closed with ${code}`)));
    onAbort(this.options.signal, () => socket.terminate());
    return (this.#socket = socket);
  }

  #explain({ statusCode: status = 0, headers }: IncomingMessage): FailureError {
    const { url, runtime } = this.options;
    const limit = limitIn({ status, headers }, runtime.clock.now());
    if (limit) return isOutage(limit) ? new AnnouncedOutage(limit) : new RateLimited(url, limit);
    if (status === 401 || status === 403) return new UpgradeRefused(url, status);
    return streamFailure(`HTTP ${status} for the WebSocket upgrade`);
  }

  #receive(frame: string): void {
    // Some servers send white space to keep the socket alive.
    if (!frame.trim()) return;
    let element: Element;
    try {
      element = parseXml(frame);
    } catch (error) {
      return this.#end(error as FailureError);
    }
    if (element.is('open', NS_FRAMING)) this.options.listener.opened();
    else if (element.is('close', NS_FRAMING)) this.#end(streamFailure('closed by the server'));
    else this.options.listener.element(element);
  }

  #end(error: FailureError): void {
    if (this.#onClosed) this.#onClosed();
    else this.options.listener.lost(error);
  }
}

/** Opens a stream and drops it, without naming a user. Resolves to the failure, if there is one. */
export function tryUpgrade(
  url: URL,
  domain: string,
  { dialer, runtime }: Pick<StreamOptions, 'dialer' | 'runtime'>,
  lifetime: AbortSignal,
): Promise<FailureError | undefined> {
  const scope = new Scope(lifetime);
  const { signal } = scope;
  return new Promise<FailureError | undefined>((resolve) => {
    const listener = { opened: () => resolve(undefined), element() {}, lost: resolve };
    schedule(runtime.clock, UPGRADE_TIMEOUT_MS, signal, () => resolve(streamFailure('no answer')));
    new WebSocketStream({ url, domain, dialer, runtime, listener, signal }).open();
  }).finally(() => scope.close());
}

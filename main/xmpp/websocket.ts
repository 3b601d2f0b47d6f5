import type { Duplex } from 'node:stream';
import { FailureError } from '@common/failure';
import { Element } from '@xmpp/xml';
import WebSocket from 'ws';
import { onAbort } from '../runtime/clock';
import { MAX_DOCUMENT_BYTES, parseXml } from '../xml/parse';
import { streamFailure, type StreamOptions, type XmppStream } from './stream';

const NS_FRAMING = 'urn:ietf:params:xml:ns:xmpp-framing';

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
    socket.on('error', (error) => this.#end(streamFailure(error.message)));
    socket.on('close', (code) => this.#end(streamFailure(`WebSocket closed with ${code}`)));
    onAbort(this.options.signal, () => socket.terminate());
    return (this.#socket = socket);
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

import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { SECOND, type Cancel, type Clock } from '../runtime/clock';
import { attribute, readDocument, tag } from '../wire/xml';
import type { XmppServer } from './server';
import { NS } from './stanzas';
import { Stream, type Transport } from './stream';

const MAX_FRAME_BYTES = 1024 * 1024;
/** A client silent for this long is pinged, and after as long again it is given up. */
const SILENCE_MS = 60 * SECOND;
/** How long a client has to finish the closing handshake. */
const CLOSING_MS = 5 * SECOND;
const PROTOCOL_ERROR = 1002;

/** `/ws/`: XMPP over WebSocket (RFC 7395). */
export class WebSocketEndpoint {
  private readonly handshakes = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_FRAME_BYTES,
    handleProtocols: (offered) => offered.has('xmpp') && 'xmpp',
  });

  constructor(private readonly server: XmppServer) {}

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.handshakes.handleUpgrade(request, socket, head, (webSocket) => {
      webSocket.on('error', () => webSocket.terminate());
      if (webSocket.protocol === 'xmpp') new Connection(this.server, webSocket).start();
      else webSocket.close(PROTOCOL_ERROR);
    });
  }
}

class Connection implements Transport {
  readonly name = 'websocket';
  private readonly stream: Stream;
  private readonly clock: Clock;
  private opened = false;
  private cancelTimer?: Cancel;

  constructor(
    private readonly server: XmppServer,
    private readonly socket: WebSocket,
  ) {
    this.clock = server.cluster.centre.clock;
    this.stream = new Stream(server, this);
  }

  start(): void {
    this.watchSilence();
    this.socket.on('message', (data: Buffer, isBinary) => {
      if (this.socket.readyState !== this.socket.OPEN) return;
      this.watchSilence();
      if (isBinary) this.stream.fail('unsupported-encoding');
      else this.receive(data.toString());
    });
    this.socket.on('close', () => {
      this.cancelTimer?.();
      this.stream.end();
    });
  }

  send(xml: string): void {
    this.socket.send(xml);
  }

  fail(errorXml: string): void {
    // Section 3.5: even an error has to come inside a stream.
    if (!this.opened) this.sendOpen();
    this.send(errorXml);
    this.close();
  }

  cut(): void {
    this.socket.terminate();
  }

  private receive(text: string): void {
    const element = readDocument(text);
    if (!element) return this.stream.fail('not-well-formed');
    if (element.is('close', NS.framing)) return this.close();
    if (element.is('open', NS.framing)) {
      const known = attribute(element, 'to')?.toLowerCase() === this.server.domain.toLowerCase();
      if (!known) return this.stream.fail('host-unknown');
      this.sendOpen();
      return this.send(this.stream.open());
    }
    if (this.opened) this.stream.receive(element);
    else this.stream.fail('invalid-namespace');
  }

  private sendOpen(): void {
    this.opened = true;
    const from = this.server.domain;
    this.send(tag('open', { xmlns: NS.framing, from, id: randomUUID(), version: '1.0' }));
  }

  private close(): void {
    this.stream.end();
    this.send(tag('close', { xmlns: NS.framing }));
    this.socket.close();
    this.setTimer(CLOSING_MS, () => this.cut());
  }

  private watchSilence(): void {
    this.setTimer(SILENCE_MS, () => {
      const ping = { type: 'get', id: randomUUID(), from: this.server.domain };
      if (this.stream.session) this.stream.sendStanza('iq', ping, tag('ping', { xmlns: NS.ping }));
      this.setTimer(SILENCE_MS, () => this.stream.cut(0));
    });
  }

  private setTimer(ms: number, run: () => void): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(ms, run);
  }
}

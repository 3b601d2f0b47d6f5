import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Element } from 'ltx';
import { errorPage, readBody, send, type Reply } from '../net/http';
import { attribute, readDocument } from '../wire/xml';
import { boshReply, terminal } from './bosh-body';
import { BoshSession, type Loss, type Terms } from './bosh-session';
import type { XmppServer } from './server';
import { NS } from './stanzas';

const MAX_WAIT_SECONDS = 30;
const MAX_HOLD = 1;
const POLLING_SECONDS = 5;
const MAX_PAUSE_SECONDS = 300;

/** `/http-bind/` (XEP-0124 and XEP-0206): creates sessions, and hands each its requests. */
export class BoshEndpoint {
  private readonly sessions = new Map<string, BoshSession>();
  private nextLoss?: Loss;

  constructor(private readonly server: XmppServer) {}

  /** The next reply that carries a payload, on whichever session, will not arrive. */
  loseNextReply(loss: Loss): void {
    this.nextLoss = loss;
  }

  serve(request: IncomingMessage, response: ServerResponse): void {
    if (request.method !== 'POST') return send(response, errorPage(405, 'Method not allowed'));
    readBody(request, response, (text) => {
      const body = readDocument(text);
      const sid = body && attribute(body, 'sid');
      const rid = body && wholeNumber(body, 'rid');
      const session = this.sessions.get(sid ?? '');
      const { cluster, node } = this.server;
      cluster.requests.add({ node, kind: 'bosh', userId: session?.stream.user?.id });

      if (!body?.is('body', NS.bosh) || rid === undefined) {
        session?.terminate(terminal('bad-request'));
        send(response, terminal('bad-request'));
      } else if (session) {
        this.afterJitter(() => session.receive({ rid, body, response }));
      } else {
        send(response, sid === undefined ? this.create(body, rid) : terminal('item-not-found'));
      }
    });
  }

  /** Requests travel on separate sockets, so one can overtake another. */
  private afterJitter(receive: () => void): void {
    const { centre, deployment, random } = this.server.cluster;
    const { boshJitterMs } = deployment.quirks;
    const delayMs = boshJitterMs && random.between(0, boshJitterMs);
    if (delayMs) centre.clock.after(delayMs, receive);
    else receive();
  }

  private create(body: Element, rid: number): Reply {
    const { domain, cluster } = this.server;
    const to = attribute(body, 'to');
    const wait = wholeNumber(body, 'wait');
    const hold = wholeNumber(body, 'hold');
    if (!to) return terminal('improper-addressing');
    if (to.toLowerCase() !== domain.toLowerCase()) return terminal('host-unknown');
    if (wait === undefined || hold === undefined) return terminal('bad-request');

    const sid = randomUUID();
    const terms: Terms = {
      wait: Math.min(wait, MAX_WAIT_SECONDS),
      hold: Math.min(hold, MAX_HOLD),
      requests: Math.min(hold, MAX_HOLD) + 1,
      polling: POLLING_SECONDS,
      inactivity: cluster.deployment.quirks.boshInactivitySeconds,
    };
    const session = new BoshSession(this.server, terms, rid, {
      forget: () => this.sessions.delete(sid),
      takeLoss: () => {
        const loss = this.nextLoss;
        this.nextLoss = undefined;
        return loss;
      },
    });
    this.sessions.set(sid, session);
    const xmpp = { 'xmlns:xmpp': NS.xbosh, 'xmpp:version': '1.0', 'xmpp:restartlogic': 'true' };
    const attributes = { sid, authid: sid, from: domain, ver: '1.6', ...terms, ...xmpp };
    const extras = { ack: rid, maxpause: MAX_PAUSE_SECONDS, 'xmlns:stream': NS.streams };
    return boshReply({ ...attributes, ...extras }, session.stream.open());
  }
}

function wholeNumber(body: Element, name: string): number | undefined {
  const text = attribute(body, name) ?? '';
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}

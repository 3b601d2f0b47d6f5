import { randomInt } from 'node:crypto';
import { escapeXMLText, type Element } from 'ltx';
import { attribute, readDocument, tag, type Attributes } from '../wire/xml';
import { NS } from '../xmpp/stanzas';

export interface OutsideServer {
  /** The origin, with BOSH at `/http-bind/` and any WebSocket at `/ws/`. */
  url: URL;
  domain: string;
}

export interface Login {
  id: string;
  password: string;
}

/** An iq that the server refused. */
export class Refusal extends Error {}

/**
 * An XMPP client for the simulator's own use. It makes one BOSH request at a time, each of which
 * needs an answer, so nothing is held and nothing can overtake. Any failure is for good.
 */
export class BoshClient {
  timeoutMs = 10_000;
  private rid = randomInt(2 ** 32);
  private sid?: string;
  private outbox = '';
  private lastId = 0;
  private readonly awaited = new Map<string, (reply: Element | Error) => void>();
  private isBusy = false;
  private failure?: Error;

  constructor(
    private readonly server: OutsideServer,
    private readonly signal: AbortSignal,
    private readonly onPresence?: (presence: Element) => void,
  ) {}

  /** Creates the account (XEP-0077) unless it exists. */
  async register({ id, password }: Login): Promise<void> {
    await this.openStream({ wait: 30, hold: 1, ver: '1.9', 'xmpp:version': '1.0' });
    const fields =
      tag('username', {}, escapeXMLText(id)) + tag('password', {}, escapeXMLText(password));
    const query = tag('query', { xmlns: 'jabber:iq:register' }, fields);
    // If a refusal matters, signing in will fail.
    await this.ask('set', undefined, query).catch(ignoreRefusal);
    await this.close();
  }

  async signIn({ id, password }: Login, resource: string): Promise<void> {
    await this.openStream({ wait: 30, hold: 1, ver: '1.9', 'xmpp:version': '1.0' });
    const message = Buffer.from(`\0${id}\0${password}`).toString('base64');
    const auth = tag('auth', { xmlns: NS.sasl, mechanism: 'PLAIN' }, message);
    const outcome = await this.postUntil(['success', 'failure'], {}, auth);
    if (outcome.is('failure')) {
      throw new Error(`the account ${id} cannot be registered, or has another password`);
    }
    await this.openStream({ 'xmpp:restart': 'true' });
    await this.ask(
      'set',
      undefined,
      tag('bind', { xmlns: NS.bind }, tag('resource', {}, resource)),
    );
  }

  ask(type: 'get' | 'set', to: string | undefined, query: string): Promise<Element> {
    if (this.failure) return Promise.reject(this.failure);
    const id = `iq${++this.lastId}`;
    this.outbox += tag('iq', { xmlns: NS.client, type, to, id }, query);
    return new Promise((resolve, reject) => {
      this.awaited.set(id, (reply) => (reply instanceof Error ? reject(reply) : resolve(reply)));
      if (!this.isBusy) void this.exchange();
    });
  }

  /** Also collects whatever the server has for us. */
  async ping(): Promise<void> {
    await this.ask('get', this.server.domain, tag('ping', { xmlns: NS.ping })).catch(ignoreRefusal);
  }

  sendPresence(attributes: Attributes = {}): Promise<void> {
    this.outbox += tag('presence', { xmlns: NS.client, ...attributes });
    return this.ping();
  }

  async close(): Promise<void> {
    await this.post({ type: 'terminate' }).catch(() => undefined);
  }

  private async openStream(attributes: Attributes): Promise<void> {
    const stream = { to: this.server.domain, 'xml:lang': 'en', 'xmlns:xmpp': NS.xbosh };
    await this.postUntil(['features'], { ...stream, ...attributes });
  }

  private async postUntil(names: string[], attributes: Attributes, xml = ''): Promise<Element> {
    for (let reply = await this.post(attributes, xml); ; reply = await this.post({})) {
      const found = reply.find((element) => names.includes(element.getName()));
      if (found) return found;
    }
  }

  private async exchange(): Promise<void> {
    this.isBusy = true;
    try {
      // Waiting a turn lets the iqs of one burst travel together.
      await Promise.resolve();
      while (this.awaited.size > 0) {
        const payload = this.outbox;
        this.outbox = '';
        for (const stanza of await this.post({}, payload)) this.receive(stanza);
      }
    } catch (error) {
      this.failure = error as Error;
      for (const settle of this.awaited.values()) settle(this.failure);
      this.awaited.clear();
    }
    this.isBusy = false;
  }

  private receive(stanza: Element): void {
    if (stanza.is('presence')) return this.onPresence?.(stanza);
    const id = attribute(stanza, 'id') ?? '';
    const settle = stanza.is('iq') && this.awaited.get(id);
    if (!settle) return;
    this.awaited.delete(id);
    const condition = stanza.getChild('error')?.getChildElements()[0]?.name;
    settle(attribute(stanza, 'type') === 'error' ? new Refusal(condition) : stanza);
  }

  private async post(attributes: Attributes, payload = ''): Promise<Element[]> {
    const head = { xmlns: NS.bosh, rid: this.rid++, sid: this.sid, ...attributes };
    const body = await this.fetchBody(tag('body', head, payload));
    if (attribute(body, 'type') === 'terminate') {
      throw new Error(`it ended the session (${attribute(body, 'condition') ?? 'no reason'})`);
    }
    this.sid ??= attribute(body, 'sid');
    return body.getChildElements();
  }

  private async fetchBody(request: string): Promise<Element> {
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(new Error('it did not answer')), this.timeoutMs);
    try {
      const response = await fetch(new URL('/http-bind/', this.server.url), {
        method: 'POST',
        headers: { 'Content-Type': 'text/xml; charset=utf-8' },
        body: request,
        redirect: 'error',
        signal: AbortSignal.any([this.signal, late.signal]),
      });
      const body = readDocument(await response.text());
      if (body?.is('body')) return body;
      throw new Error(`/http-bind/ answered HTTP ${response.status}, not BOSH`);
    } finally {
      clearTimeout(timer);
    }
  }
}

export function ignoreRefusal(error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
}

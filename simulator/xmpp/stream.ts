import { escapeXMLText, type Element } from 'ltx';
import type { Agent } from '../centre/model';
import { attribute, tag, type Attributes } from '../wire/xml';
import { openfireOf } from './openfire';
import { authenticate } from './sasl';
import type { Session, XmppServer } from './server';
import { NS, StanzaError, streamError } from './stanzas';

export interface Transport {
  readonly name: 'bosh' | 'websocket';
  send(xml: string): void;
  /** Delivers a stream error, then closes. */
  fail(errorXml: string): void;
  /** Closes with no goodbye. */
  cut(): void;
}

/**
 * One client's XMPP stream (RFC 6120): SASL, a restart, a resource, and only then stanzas. A step
 * out of that order ends the stream.
 */
export class Stream {
  user?: Agent;
  session?: Session;
  private phase: 'sasl' | 'restart' | 'stanzas' | 'closed' = 'sasl';

  constructor(
    private readonly server: XmppServer,
    readonly transport: Transport,
  ) {
    server.opened(this);
  }

  /** The client has opened the stream, or restarted it. Returns the features on offer. */
  open(): string {
    if (this.phase === 'restart') this.phase = 'stanzas';
    const { saslMechanisms } = this.server.cluster.deployment.quirks;
    const mechanisms = saslMechanisms.map((name) => tag('mechanism', {}, escapeXMLText(name)));
    const features = this.user
      ? tag('bind', { xmlns: NS.bind }) + tag('session', { xmlns: NS.session }, '<optional/>')
      : tag('mechanisms', { xmlns: NS.sasl }, mechanisms.join(''));
    return tag('stream:features', { 'xmlns:stream': NS.streams }, features);
  }

  receive(element: Element): void {
    if (this.phase === 'closed') return;
    if (this.phase === 'sasl' && element.is('auth', NS.sasl)) return this.receiveAuth(element);
    if (this.phase !== 'stanzas' || !this.user) return this.fail('not-authorized');
    if (this.session) this.server.noteActivity(this.session);
    if (element.is('iq')) return this.receiveIq(element, this.user);
    if (!this.session) return this.fail('not-authorized');
    if (element.is('presence')) return this.receivePresence(element, this.session);
    if (!element.is('message')) this.fail('unsupported-stanza-type');
  }

  sendStanza(name: string, attributes: Attributes, content?: string): void {
    if (this.phase === 'closed') return;
    if (this.session) this.server.noteActivity(this.session);
    this.transport.send(
      tag(name, { xmlns: NS.client, to: this.session?.jid, ...attributes }, content),
    );
  }

  fail(condition: string): void {
    if (this.end()) this.transport.fail(streamError(condition));
  }

  cut(noticeMs: number): void {
    if (this.end(noticeMs)) this.transport.cut();
  }

  /** Returns false if the stream had ended already. */
  end(noticeMs = 0): boolean {
    if (this.phase === 'closed') return false;
    this.phase = 'closed';
    this.server.closed(this, noticeMs);
    return true;
  }

  private receiveAuth(auth: Element): void {
    const outcome = authenticate(this.server, auth);
    if (typeof outcome === 'string') {
      return this.transport.send(tag('failure', { xmlns: NS.sasl }, tag(outcome, {})));
    }
    this.user = outcome;
    this.phase = 'restart';
    this.transport.send(tag('success', { xmlns: NS.sasl }));
  }

  private receivePresence(presence: Element, session: Session): void {
    const type = attribute(presence, 'type');
    if (attribute(presence, 'to') || (type && type !== 'unavailable')) return;
    this.server.setPresence(session, type ? null : Number(presence.getChildText('priority')) || 0);
  }

  private receiveIq(iq: Element, user: Agent): void {
    const type = attribute(iq, 'type');
    const reply = { id: attribute(iq, 'id'), from: attribute(iq, 'to') };
    const addressee = this.server.sessionsOf(user).find(({ jid }) => jid === reply.from);
    if (this.session && addressee) {
      const attributes = { id: reply.id, type, from: this.session.jid };
      return addressee.stream.sendStanza('iq', attributes, iq.children.join(''));
    }
    if (type === 'result' || type === 'error') return;
    try {
      const result = this.answerIq(iq, user);
      this.sendStanza('iq', { ...reply, type: 'result' }, result);
    } catch (error) {
      if (!(error instanceof StanzaError)) throw error;
      this.sendStanza('iq', { ...reply, type: 'error' }, error.toXml());
    }
  }

  private answerIq(iq: Element, user: Agent): string {
    const { server, session } = this;
    const [query] = iq.getChildElements();
    const type = attribute(iq, 'type');
    const to = attribute(iq, 'to') ?? server.domain;
    if (!query || !attribute(iq, 'id')) throw new StanzaError('modify', 'bad-request');

    if (!session) {
      if (type !== 'set' || !query.is('bind', NS.bind))
        throw new StanzaError('auth', 'not-authorized');
      const resource =
        query.getChildText('resource') || `auto-${server.cluster.random.between(0, 1e9)}`;
      this.session = server.bind(this, user, resource);
      return tag('bind', { xmlns: NS.bind }, tag('jid', {}, escapeXMLText(this.session.jid)));
    }
    if (to === server.pubsub.domain && query.is('pubsub', NS.pubsub)) {
      return server.pubsub.request(session, query);
    }
    if (to === server.domain) {
      if (type === 'set' && query.is('session', NS.session)) return '';
      if (type === 'get' && query.is('query', NS.roster)) return tag('query', { xmlns: NS.roster });
      if (type === 'get' && query.is('query', NS.version)) {
        const { version } = openfireOf(server.cluster.deployment);
        const software = tag('name', {}, 'Openfire') + tag('version', {}, version);
        return tag('query', { xmlns: NS.version }, software);
      }
      if (type === 'get' && query.is('ping', NS.ping)) {
        server.cluster.requests.add({ node: server.node, kind: 'ping', userId: user.id });
        return '';
      }
    }
    throw new StanzaError('cancel', 'service-unavailable');
  }
}

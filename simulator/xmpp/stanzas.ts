import { tag } from '../wire/xml';

export const NS = {
  client: 'jabber:client',
  roster: 'jabber:iq:roster',
  streams: 'http://etherx.jabber.org/streams',
  streamErrors: 'urn:ietf:params:xml:ns:xmpp-streams',
  stanzaErrors: 'urn:ietf:params:xml:ns:xmpp-stanzas',
  sasl: 'urn:ietf:params:xml:ns:xmpp-sasl',
  bind: 'urn:ietf:params:xml:ns:xmpp-bind',
  session: 'urn:ietf:params:xml:ns:xmpp-session',
  framing: 'urn:ietf:params:xml:ns:xmpp-framing',
  ping: 'urn:xmpp:ping',
  delay: 'urn:xmpp:delay',
  version: 'jabber:iq:version',
  pubsub: 'http://jabber.org/protocol/pubsub',
  pubsubEvent: 'http://jabber.org/protocol/pubsub#event',
  pubsubErrors: 'http://jabber.org/protocol/pubsub#errors',
  bosh: 'http://jabber.org/protocol/httpbind',
  xbosh: 'urn:xmpp:xbosh',
};

/** The refusal of one iq (RFC 6120 section 8.3). */
export class StanzaError extends Error {
  constructor(
    private readonly type: 'auth' | 'cancel' | 'modify',
    condition: string,
    private readonly pubsubCondition?: string,
  ) {
    super(condition);
  }

  toXml(): string {
    const detail = this.pubsubCondition
      ? tag(this.pubsubCondition, { xmlns: NS.pubsubErrors })
      : '';
    return tag(
      'error',
      { type: this.type },
      tag(this.message, { xmlns: NS.stanzaErrors }) + detail,
    );
  }
}

export function streamError(condition: string): string {
  return tag(
    'stream:error',
    { 'xmlns:stream': NS.streams },
    tag(condition, { xmlns: NS.streamErrors }),
  );
}

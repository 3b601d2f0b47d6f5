import { once } from 'node:events';
import { parse, type Element } from 'ltx';
import { WebSocket } from 'ws';
import { Inbox } from './inbox';
import { readXml, type Tree } from './read-xml';

export function plainAuth(id: string, password: string): string {
  const message = Buffer.from(`\0${id}\0${password}`).toString('base64');
  return `<auth xmlns="urn:ietf:params:xml:ns:xmpp-sasl" mechanism="PLAIN">${message}</auth>`;
}

export function bindRequest(resource: string): string {
  const bind = `<bind xmlns="urn:ietf:params:xml:ns:xmpp-bind"><resource>${resource}</resource></bind>`;
  return `<iq xmlns="jabber:client" type="set" id="bind">${bind}</iq>`;
}

export const PING =
  '<iq xmlns="jabber:client" type="get" id="ping"><ping xmlns="urn:xmpp:ping"/></iq>';

/** The Update inside a pubsub message, with the name of its node. */
function updateIn(stanza: Element): Tree[] {
  const items = stanza.getChild('event')?.getChild('items');
  const text = items?.getChild('item')?.getChildText('notification');
  return text ? [{ node: items?.attrs.node, ...readXml(text).Update }] : [];
}

/** Just enough XMPP over WebSocket to watch a node, one stanza at a time. */
export class XmppClient {
  readonly stanzas = new Inbox<Element>();
  readonly closed: Promise<unknown>;
  jid = '';

  private constructor(
    readonly socket: WebSocket,
    private readonly domain: string,
  ) {
    socket.on('message', (data) => this.stanzas.put(parse(data.toString())));
    this.closed = new Promise((resolve) => socket.on('close', resolve));
  }

  static async open(origin: string, domain: string): Promise<XmppClient> {
    const client = new XmppClient(
      new WebSocket(`${origin.replace('http', 'ws')}/ws/`, 'xmpp'),
      domain,
    );
    await once(client.socket, 'open');
    await client.restart();
    return client;
  }

  restart(): Promise<Element> {
    return this.ask(
      `<open xmlns="urn:ietf:params:xml:ns:xmpp-framing" to="${this.domain}" version="1.0"/>`,
      'features',
    );
  }

  ask(xml: string, ...replyNames: string[]): Promise<Element> {
    this.socket.send(xml);
    return this.stanzas.next((stanza) => replyNames.includes(stanza.getName()));
  }

  async bind(id: string, password: string, resource: string): Promise<void> {
    const outcome = await this.ask(plainAuth(id, password), 'success', 'failure');
    if (outcome.is('failure')) throw new Error(outcome.getChildElements()[0]?.name);
    await this.restart();
    this.jid =
      (await this.ask(bindRequest(resource), 'iq')).getChild('bind')?.getChildText('jid') ?? '';
  }

  async signIn(id: string, password: string, resource: string): Promise<void> {
    await this.bind(id, password, resource);
    this.socket.send('<presence xmlns="jabber:client"/>');
    await this.drain();
  }

  /** Resolves to "result", or to the error's condition. */
  async pubsub(
    action: 'subscribe' | 'unsubscribe',
    node: string,
    jid = this.jid,
  ): Promise<string | undefined> {
    const pubsub = `<pubsub xmlns="http://jabber.org/protocol/pubsub"><${action} node="${node}" jid="${jid}"/></pubsub>`;
    const reply = await this.ask(
      `<iq type="set" id="p" to="pubsub.${this.domain}">${pubsub}</iq>`,
      'iq',
    );
    return reply.getChild('error')?.getChildElements()[0]?.name ?? reply.attrs.type;
  }

  /** Everything that the node has sent so far: a ping's reply marks the end. */
  async drain(): Promise<Element[]> {
    const stanzas: Element[] = [];
    this.socket.send(PING);
    for (let next; (next = await this.stanzas.next()).attrs.id !== 'ping';) stanzas.push(next);
    return stanzas;
  }

  async updates(): Promise<Tree[]> {
    return (await this.drain()).flatMap(updateIn);
  }

  async errors(): Promise<Tree[]> {
    return (await this.updates()).flatMap(({ data }) => data.apiErrors?.apiError ?? []);
  }

  async close(): Promise<void> {
    this.socket.send('<close xmlns="urn:ietf:params:xml:ns:xmpp-framing"/>');
    await this.closed;
  }
}

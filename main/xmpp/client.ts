import { EventEmitter } from 'node:events';
import { FailureError } from '@common/failure';
import { client as createClient, xml, type Client } from '@xmpp/client';
import Connection from '@xmpp/connection';
import { Parser, type Element } from '@xmpp/xml';
import { wrongPassword } from '../finesse/refusals';
import { onAbort, unlessAborted } from '../runtime/clock';
import { streamFailure, type XmppStream } from './stream';

/** Stands for the stream header, which each transport words in its own way. */
const OPEN = '<open/>';

interface PlainLogin {
  /** The loginId, even for a user who signed in by name. */
  id: string;
  password: string;
}

/** The stream can be opened before this is known. */
export type Login = PlainLogin | Promise<PlainLogin>;

export interface Account {
  login: Login;
  domain: string;
  resource: string;
}

/**
 * An @xmpp/client over one of our streams. The library negotiates SASL, binds the resource, matches
 * iq replies and answers pings. Retries and deadlines are ours, so its own are switched off.
 */
export function createXmppClient(
  account: Account,
  stream: XmppStream,
  signal: AbortSignal,
): Client {
  const userAgent = xml('user-agent');
  const client = createClient({
    domain: account.domain,
    resource: account.resource,
    // Given, because the default needs a global `crypto`. The library's types omit the option.
    ...{ userAgent },
    credentials: async (authenticate, mechanisms) => {
      // Finesse checks the password against the contact centre, so only PLAIN can work.
      if (!mechanisms.includes('PLAIN')) throw streamFailure('SASL PLAIN is not offered');
      const login = await unlessAborted(Promise.resolve(account.login), signal);
      const username = asUtf8Bytes(login.id.toLowerCase());
      const password = asUtf8Bytes(login.password);
      await authenticate({ username, password }, 'PLAIN', userAgent);
    },
  });
  client.reconnect.stop();
  client.timeout = 0;
  client.prependListener('element', (element) => {
    // Finesse supports neither stream management nor SASL2, so an offer of them is hidden.
    if (element.is('features')) element.remove('sm').remove('authentication');
  });
  client.transports = [transportFor(stream)];
  onAbort(signal, () => {
    // Each unanswered iq holds a timer of the library's until it settles.
    for (const pending of client.iqCaller.handlers.values()) pending.reject(signal.reason as Error);
  });
  return client;
}

/** What the library's errors mean for the user. */
export function explainXmppError(error: Error & { condition?: string }): FailureError {
  if (error instanceof FailureError) return error;
  const isRefusal = error.name === 'SASLError' && error.condition === 'not-authorized';
  return isRefusal ? wrongPassword('XMPP not-authorized') : streamFailure(error.message);
}

/** The library encodes with `btoa`, which takes bytes, while SASL PLAIN wants UTF-8. */
function asUtf8Bytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function transportFor(stream: XmppStream): Client['transports'][number] {
  class Socket extends EventEmitter {
    connect(): void {
      queueMicrotask(() => this.emit('connect'));
    }
    write(text: string, done: () => void): void {
      if (text === OPEN) stream.open();
      else stream.send(text);
      done();
    }
  }

  class Transport extends Connection {
    override send(element: Element): Promise<void> {
      // Neither transport has an enclosing stream from which to inherit the namespace.
      element.attrs.xmlns ??= 'jabber:client';
      return super.send(element);
    }
    override header(): string {
      return OPEN;
    }
    headerElement(): Element {
      return xml('open');
    }
    socketParameters(): boolean {
      return true;
    }
  }
  // Our streams parse, within our limits, and announce elements through this otherwise idle parser.
  Object.assign(Transport.prototype, { Socket, Parser });
  return Transport;
}

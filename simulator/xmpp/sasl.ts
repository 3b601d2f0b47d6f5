import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import { attribute } from '../wire/xml';
import type { XmppServer } from './server';

type Failure = 'invalid-mechanism' | 'not-authorized';

/** Only PLAIN (RFC 4616) can succeed, whatever is offered: Finesse needs the password itself. */
export function authenticate({ cluster, node }: XmppServer, auth: Element): Agent | Failure {
  const mechanism = attribute(auth, 'mechanism') ?? '';
  const offered = cluster.deployment.quirks.saslMechanisms.includes(mechanism);
  const message = mechanism === 'PLAIN' ? Buffer.from(auth.getText(), 'base64').toString() : '';
  const [, name, password] = message.split('\0');
  const userId = password === undefined ? undefined : name;

  const verdict = offered && userId && cluster.logins.check(userId, password ?? '');
  const accepted = typeof verdict === 'object';
  cluster.requests.add({
    node,
    kind: 'xmpp-auth',
    mechanism,
    userId,
    status: accepted ? 200 : 401,
  });
  if (accepted) return verdict;
  return offered ? 'not-authorized' : 'invalid-mechanism';
}

import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import type { Cluster } from '../cluster/cluster';
import type { Refusal } from '../cluster/logins';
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

  const verdict = offered && userId && verdictOn(cluster, userId, password ?? '');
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

/** A single sign-on user gives an access token as the password. */
function verdictOn(
  { centre, sso, logins }: Cluster,
  userId: string,
  password: string,
): Agent | Refusal {
  const user = centre.findUser(userId);
  return user && sso.userOf(password) === user ? user : logins.check(user, password);
}

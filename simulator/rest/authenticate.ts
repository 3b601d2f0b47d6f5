import type { IncomingMessage } from 'node:http';
import type { Agent } from '../centre/model';
import type { Cluster } from '../cluster/cluster';
import { ADMINISTRATOR, type Administrator, type Refusal } from '../cluster/logins';
import { unauthorized } from './api-error';

export type Caller = Agent | Administrator;

export function isAdministrator(caller: Caller): caller is Administrator {
  return caller === ADMINISTRATOR;
}

/** Who a request claims to be from, for the log. */
export function claimedUserId(cluster: Cluster, request: IncomingMessage): string | undefined {
  return credentialsOf(request)?.userId ?? bearerOf(cluster, request)?.id;
}

function credentialsOf({
  headers,
}: IncomingMessage): { userId: string; password: string } | undefined {
  const encoded = /^Basic (\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const [, userId, password = ''] =
    /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  return userId === undefined ? undefined : { userId, password };
}

export function authenticate(
  cluster: Cluster,
  request: IncomingMessage,
  takesLoginName = false,
): Caller {
  const verdict = verdictOn(cluster, request, takesLoginName);
  if (typeof verdict === 'object') return verdict;
  const announced = verdict === 'locked' && cluster.deployment.quirks.announceLockout;
  throw announced
    ? unauthorized('The account is locked after too many failed sign-ins')
    : unauthorized();
}

function verdictOn(
  cluster: Cluster,
  request: IncomingMessage,
  takesLoginName: boolean,
): Caller | Refusal {
  const { centre, logins } = cluster;
  const credentials = credentialsOf(request);
  if (!credentials) return bearerOf(cluster, request) ?? 'refused';
  const { userId, password } = credentials;
  if (userId === ADMINISTRATOR.id) return logins.checkAdministrator(password);
  return logins.check(takesLoginName ? centre.lookUp(userId) : centre.findUser(userId), password);
}

function bearerOf({ sso }: Cluster, { headers }: IncomingMessage): Agent | undefined {
  return sso.userOf(/^Bearer (\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
}

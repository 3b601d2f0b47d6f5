import type { IncomingMessage } from 'node:http';
import type { Agent } from '../centre/model';
import type { Cluster } from '../cluster/cluster';
import { ADMINISTRATOR, type Administrator, type Refusal } from '../cluster/logins';
import { unauthorized } from './api-error';

export type Caller = Agent | Administrator;

export function isAdministrator(caller: Caller): caller is Administrator {
  return caller === ADMINISTRATOR;
}

export function credentialsOf({
  headers,
}: IncomingMessage): { userId: string; password: string } | undefined {
  const encoded = /^Basic (\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const [, userId, password = ''] =
    /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  return userId === undefined ? undefined : { userId, password };
}

export function authenticate(cluster: Cluster, request: IncomingMessage): Caller {
  const verdict = verdictOn(cluster, request);
  if (typeof verdict === 'object') return verdict;
  const announced = verdict === 'locked' && cluster.deployment.quirks.announceLockout;
  throw announced
    ? unauthorized('The account is locked after too many failed sign-ins')
    : unauthorized();
}

function verdictOn({ logins }: Cluster, request: IncomingMessage): Caller | Refusal {
  const credentials = credentialsOf(request);
  if (!credentials) return 'refused';
  const { userId, password } = credentials;
  return userId === ADMINISTRATOR.id
    ? logins.checkAdministrator(password)
    : logins.check(userId, password);
}

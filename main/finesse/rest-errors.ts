// What a reply with an error status means, and whether Finesse or something in front of it sent it.
import { FailureError } from '@common/failure';
import type { HttpReply } from '../net/http-client';
import { parseXml } from '../xml/parse';
import { readPayload, type ApiError } from './read-payload';
import { explainRefusal, lockedOut, outOfService, signOnEnded, wrongPassword } from './refusals';
import type { Operation } from './refusals';

/** Finesse's own reply did not reach us, so it may have had the request. */
export class ReplyLost extends FailureError {
  constructor({ failure: { kind, message, detail } }: FailureError) {
    super(kind, message, { detail });
  }
}

/** A 401 that does not look like Finesse's. It may be a firewall's, or a proxy's for a wrong password. */
export class UnrecognisedRefusal extends FailureError {
  constructor(reply: HttpReply, isToken: boolean) {
    const realm = realmOf(reply);
    super(
      'wrong-password',
      isToken
        ? 'Your single sign-on was refused, by Finesse or by a firewall in front of it. Sign in again.'
        : 'This ID or password was refused, by Finesse or by a firewall in front of it. Five wrong tries in a row lock the account for five minutes.',
      { detail: realm ? `HTTP 401 · ${realm.slice(0, 80)}` : 'HTTP 401' },
    );
  }
}

/**
 * Who turned down the credentials, or null if nobody did. A firewall names a realm of its own. A bare
 * page could be anyone's.
 */
export function refuserOf(reply: HttpReply): 'finesse' | 'firewall' | 'unknown' | null {
  if (reply.status !== 401) return null;
  const error = apiErrorIn(reply.body);
  if (error) return /^auth\w+ failure$/i.test(error.type) ? 'finesse' : null;
  const realm = realmOf(reply);
  if (!realm) return 'unknown';
  return /finesse/i.test(realm) ? 'finesse' : 'firewall';
}

export function explainCredentials(reply: HttpReply, isToken: boolean): FailureError {
  if (refuserOf(reply) !== 'finesse') return new UnrecognisedRefusal(reply, isToken);
  const error = apiErrorIn(reply.body);
  const detail = detailOf(reply, error);
  if (isToken) return signOnEnded(detail);
  return /\block/i.test(error?.message ?? '') ? lockedOut(detail) : wrongPassword(detail);
}

/** For a reply that is known to say nothing against the credentials. */
export function explainStatus(origin: URL, operation: Operation, reply: HttpReply): FailureError {
  const { status, headers } = reply;
  const error = apiErrorIn(reply.body);
  const detail = detailOf(reply, error);

  if (status < 400) {
    const message = `The server redirects to ${headers.location ?? 'another address'}. Floorwatch follows no redirect: if that address is right, enter it as the server.`;
    return new FailureError('invalid-server', message, { detail });
  }
  if (status === 503 && /limit exceeded/i.test(error?.type ?? '')) {
    const message = 'Finesse is at its limit for these. Try again later.';
    return new FailureError('refused', message, { detail });
  }
  if (refuserOf(reply)) {
    const message = `Finesse does not let you ${operation === 'read' ? 'see' : 'do'} this.`;
    return new FailureError('forbidden', message, { detail });
  }
  // A proxy in front of a dead web app answers 502.
  const isOut = [502, 503, 504].includes(status);
  if (error) return isOut ? outOfService(origin, detail) : explainRefusal(operation, error);
  const failure = isOut
    ? outOfService(origin, detail)
    : new FailureError('bad-reply', 'The server did not answer as Finesse does.', { detail });
  // A proxy that names a time to come back has not passed the request on.
  const isLost = (status >= 500 || status === 408) && !headers['retry-after'];
  return isLost ? new ReplyLost(failure) : failure;
}

function detailOf({ status }: HttpReply, error: ApiError | undefined): string {
  return [`HTTP ${status}`, error?.message].filter(Boolean).join(' · ');
}

function realmOf({ headers }: HttpReply): string | undefined {
  return /realm="([^"]*)"/i.exec(headers['www-authenticate'] ?? '')?.[1];
}

function apiErrorIn(body: string): ApiError | undefined {
  try {
    const payload = readPayload(parseXml(body));
    return payload.kind === 'errors' ? payload.errors[0] : undefined;
  } catch {
    // Tomcat and proxies answer with HTML pages; the status is then all that we know.
    return undefined;
  }
}

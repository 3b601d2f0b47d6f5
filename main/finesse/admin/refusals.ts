import { FailureError, type FailureKind } from '@common/failure';
import type { Element } from '@xmpp/xml';
import type { HttpReply } from '../../net/http-client';
import { parseXml } from '../../xml/parse';
import { child, flag, text } from '../../xml/read';
import { lockedOut, outOfService } from '../refusals';

/** A refusal that the same request with `?override=true` gets past. */
export class Objection extends FailureError {}

/** By the error's type. The first that matches wins. */
// prettier-ignore
const RULES: [type: RegExp, message: string, kind?: FailureKind][] = [
  [/maximum exceeded/i, 'Finesse already holds as many of these as it allows.'],
  [/invalid_team|not found/i, 'Finesse no longer has this. Someone may have deleted it.', 'not-found'],
  [/constraint violation/i, 'Finesse already has one with this name, or something still uses it.'],
  [/finesse api error/i, 'Finesse refused this. It may duplicate another, or someone may have changed or deleted it.'],
  [/parameter missing/i, 'Finesse needs a value that is missing.'],
  [/invalid input/i, 'Finesse does not accept one of these values.'],
  [/internal server error/i, 'Finesse reported an internal error.'],
];

/** A proxy's error page may come after it has passed the request on. A 503 says that it has not. */
export function mayHideSuccess({ status, body }: HttpReply): boolean {
  return status >= 500 && status !== 503 && !apiErrorIn(body);
}

export function unknownOutcome(detail: string): FailureError {
  const message = 'Finesse’s answer was lost, and it is not known whether the change was made.';
  return new FailureError('unknown-outcome', message, { detail });
}

export function explainAdminRefusal(origin: URL, { status, body }: HttpReply): FailureError {
  const error = apiErrorIn(body);
  const said = ['errortype', 'errordata', 'errormessage'].map((name) => text(error, name));
  const detail = [...new Set([`HTTP ${status}`, ...said])].filter(Boolean).join(' · ');

  if (status < 400) {
    const message = 'The server redirects to another address, and Floorwatch follows no redirect.';
    return new FailureError('invalid-server', message, { detail });
  }
  if ([502, 503, 504].includes(status)) return outOfService(origin, detail);
  if (status === 401) {
    if (/\bb?lock/i.test(detail)) return lockedOut(detail);
    const message =
      'Finesse refused this ID or password. It takes the administrator’s account, not a supervisor’s. Five wrong tries in a row lock it for five minutes.';
    return new FailureError('wrong-password', message, { detail });
  }
  if (status === 403) {
    const message = `${origin.host} refuses this, as a secondary node does. Sign in with the primary node’s address.`;
    return new FailureError('forbidden', message, { detail });
  }
  if (flag(error, 'override') ?? flag(child(error, 'errordata'), 'override')) {
    return new Objection('refused', 'Finesse could not connect with these settings.', { detail });
  }
  if (!error) {
    return status === 404
      ? new FailureError('not-found', 'This server does not offer that.', { detail })
      : new FailureError('bad-reply', 'The server did not answer as Finesse does.', { detail });
  }
  const rule = RULES.find(([type]) => type.test(text(error, 'errortype')));
  return new FailureError(rule?.[2] ?? 'refused', rule?.[1] ?? 'Finesse refused this.', { detail });
}

function apiErrorIn(body: string): Element | undefined {
  try {
    return child(parseXml(body), 'apierror');
  } catch {
    // Tomcat and proxies answer with HTML pages.
    return undefined;
  }
}

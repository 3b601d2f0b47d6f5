import type { Device } from './model/agent';
import type { Certificate } from './model/connection';

export type FailureKind =
  // Signing in
  | 'invalid-server'
  | 'invalid-proxy'
  | 'plain-http'
  | 'untrusted-certificate'
  | 'unreachable'
  | 'out-of-service'
  /** A reverse proxy has blocked this address, or asks for fewer requests. */
  | 'rate-limited'
  | 'notifications-unavailable'
  /** Or, with single sign-on, a token that cannot be renewed. */
  | 'wrong-password'
  | 'sign-on-failed'
  | 'locked-out'
  | 'invalid-device'
  | 'device-busy'
  | 'choose-device'
  | 'mobile-refused'
  | 'signed-in-elsewhere'
  // Ending a session
  | 'conflict'
  | 'signed-out'
  // Commands
  | 'invalid-input'
  | 'offline'
  | 'forbidden'
  | 'not-found'
  | 'refused'
  /** Refused only because things already stand as asked. */
  | 'no-change'
  /** The request may or may not have run. It is never sent again. */
  | 'unknown-outcome'
  | 'cancelled'
  | 'bad-reply'
  | 'internal';

export interface Failure {
  kind: FailureKind;
  /** What happened and what to do next, in the user's words. */
  message: string;
  /** Finesse's or the system's own code and text. */
  detail?: string;
  /** With `untrusted-certificate`: everything that needs consent, for both nodes. */
  certificates?: Certificate[];
  /** With `choose-device`: the phones at the extension. Absent where Finesse does not list them. */
  devices?: Device[];
}

export type Result<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

/** Carries a failure up to the command that reports it. */
export class FailureError extends Error {
  readonly failure: Failure;

  constructor(kind: FailureKind, message: string, extra: Omit<Failure, 'kind' | 'message'> = {}) {
    super(message);
    this.failure = { kind, message, ...extra };
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  return {
    kind: 'internal',
    message: 'Floorwatch met an unexpected error.',
    detail: error instanceof Error ? error.message : String(error),
  };
}

export function isFailure(error: unknown, ...kinds: FailureKind[]): error is FailureError {
  return error instanceof FailureError && kinds.includes(error.failure.kind);
}

/** One line, for a terminal or a log. */
export function describeFailure({ message, detail }: Failure): string {
  return detail ? `${message} (${detail})` : message;
}

import { FailureError } from '@common/failure';
import type { Element } from '@xmpp/xml';
import type { Dialer } from '../net/dialer';
import type { Limit } from '../net/rate-limit';
import type { Runtime } from '../runtime/runtime';

/** What BOSH and WebSocket have in common: a way to exchange whole elements with one server. */
export interface XmppStream {
  /** Opens the stream, and on later calls restarts it, as SASL requires. */
  open(): void;
  /** `canWait` lets BOSH hold the stanza for up to a second, where that is safer. */
  send(xml: string, options?: { canWait: boolean }): void;
  /** Says goodbye, and resolves when the server has heard it. */
  close(): Promise<void>;
}

export interface StreamListener {
  opened(): void;
  element(element: Element): void;
  /** A rate limit or a long reply holds the stream up, so the silence until then is no loss. */
  delayed?(ms: number): void;
  lost(error: FailureError): void;
}

export interface StreamOptions {
  url: URL;
  domain: string;
  dialer: Dialer;
  runtime: Runtime;
  listener: StreamListener;
  /** Aborting it drops the stream's sockets and timers without a word. */
  signal: AbortSignal;
}

export function streamFailure(detail: string): FailureError {
  return new FailureError(
    'notifications-unavailable',
    'Finesse’s notification service is not answering, and live updates need it. Ask your administrator to check the service and its port.',
    { detail },
  );
}

/** The service is down, and has said for how long. */
export class AnnouncedOutage extends FailureError {
  constructor(readonly limit: Limit) {
    const { kind, message, detail } = streamFailure(`HTTP ${limit.status}`).failure;
    super(kind, message, { detail });
  }
}

/** Whether the server is up and has nothing at this address. */
export function isNotFound(error: unknown): boolean {
  return error instanceof FailureError && error.failure.detail === 'HTTP 404';
}

export type Step =
  | 'opening the stream'
  | 'authenticating'
  | 'restarting the stream'
  | 'binding a resource'
  | 'subscribing';

export function failedAt(step: Step, detail: string | undefined): FailureError {
  return new FailureError(
    'notifications-unavailable',
    `Finesse’s notification service answered, but failed while ${step}. Live updates need it, so ask your administrator to check the service.`,
    { detail },
  );
}

/** RFC 6120 §4.9.3: how a stream error or a BOSH termination ends the session. */
export function endedBy(condition: string): FailureError {
  if (condition !== 'conflict') return streamFailure(condition);
  return new FailureError(
    'conflict',
    'Another desktop took over this connection. Floorwatch did not reconnect, because the two would keep cutting each other off.',
    { detail: 'XMPP conflict' },
  );
}

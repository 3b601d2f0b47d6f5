import { isDeepStrictEqual } from 'node:util';
import { FailureError, isFailure } from '@common/failure';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { explainRefusal } from '../finesse/refusals';
import type { Write } from '../finesse/rest';
import { ReplyLost } from '../finesse/rest-errors';
import { sameUri } from '../finesse/uris';
import { NetworkError } from '../net/network-error';
import { schedule, waitAtMost } from '../runtime/clock';
import { randomId, type Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';

/** When to read the object back, if no notification has come. */
const READ_BACK_AFTER_MS = [1_000, 3_000, 7_000, 15_000, 28_000];
const UNREFUSED_AFTER_MS = 1_000;
/** Twice the worst notification delay reported from the field. */
const GIVE_UP_AFTER_MS = 30_000;
const DONE_KEPT = 20;
/** Finesse wants one request at a time for a device, but a stuck one must not block an answer. */
const QUEUE_PATIENCE_MS = 2_000;

export interface Command {
  write: Write;
  /** The pubsub node, or the source, on which a refusal would come. Commands on one take turns. */
  subject: string;
  /**
   * Whether our state now shows what was asked for. Absent for a command that leaves no trace, such
   * as a key press: that one is done if it is accepted and not refused soon after.
   */
  tookEffect?: () => boolean;
  readBack(): Promise<unknown>;
}

interface Queued {
  write: Write;
  link: Link;
  /** Resolves when it is sent. */
  turn: Promise<void>;
  result: Promise<void>;
}

interface Pending extends Command {
  requestId: string;
  link: Link;
  /** Until the server has answered the request itself, only a notification can settle it. */
  answered: boolean;
  /** Resolves once the request itself has been answered or has failed. */
  exchange?: Promise<unknown>;
  settle(error?: FailureError): void;
}

/** Sends each command once, and settles it as done, refused or of unknown outcome. */
export class PendingCommands {
  readonly #pending = new Set<Pending>();
  readonly #lastOnSubject = new Map<string, Queued>();
  /** The last few that were reported done, by requestId, in case Finesse thinks again. */
  readonly #done = new Map<string, Write>();

  constructor(
    private readonly runtime: Runtime,
    private readonly link: () => Link,
    private readonly onLateRefusal: (refusal: FailureError) => void,
  ) {}

  /** Asking again for what was asked last, and is still under way, joins it: a double click. */
  run(command: Command): Promise<void> {
    const { subject, write } = command;
    const link = this.link();
    const last = this.#lastOnSubject.get(subject);
    const previous = last?.link === link ? last : undefined;
    if (previous && command.tookEffect && isDeepStrictEqual(previous.write, write)) {
      return previous.result;
    }
    const { clock } = this.runtime;
    const turn = previous?.turn.then(() => waitAtMost(clock, QUEUE_PATIENCE_MS, previous.result));
    const result = (turn ? turn.then(() => this.#send(command)) : this.#send(command)).finally(
      () => {
        if (this.#lastOnSubject.get(subject)?.result === result)
          this.#lastOnSubject.delete(subject);
      },
    );
    this.#lastOnSubject.set(subject, { write, link, turn: turn ?? Promise.resolve(), result });
    return result;
  }

  /** Call once the notification has been applied to the state. */
  notified({ node, source, requestId, data }: Notification): void {
    if (!this.#pending.size && data.kind !== 'errors') return;
    const pending = [...this.#pending];
    const named = pending.find((command) => command.requestId === requestId);
    if (data.kind !== 'errors') {
      // LOGIN is only a step on the way: the device can still be refused.
      if (data.kind !== 'users' || data.users[0]?.state !== 'LOGIN') named?.settle();
      return this.#settleByEffect();
    }
    const [error] = data.errors;
    // The requestId is best effort: a refusal without one belongs to the oldest on its subject.
    const isAbout = ({ subject }: Pending): boolean =>
      !requestId && (sameUri(subject, source) || (sameUri(subject, node) && !isUser(source)));
    const refused = named ?? pending.find(isAbout);
    const done = this.#done.get(requestId);
    if (refused && error) refused.settle(explainRefusal(refused.write.operation, error));
    else if (done && error) this.onLateRefusal(explainRefusal(done.operation, error));
    else this.runtime.log(`Ignored an error about ${source}: ${error?.type}`);
  }

  /** Call when all state has been reloaded, or the shift ends: no word will come on a closed link. */
  settleOrphans(): void {
    for (const command of this.#pending) {
      if (!command.link.signal.aborted) continue;
      const outcome = command.tookEffect?.() ? undefined : unknownOutcome();
      // The refusal of its credentials may be what closed the link, and that is a known outcome.
      void command.exchange?.then(() => command.settle(outcome));
    }
  }

  #send(command: Command): Promise<void> {
    const link = this.link();
    if (link.signal.aborted) return Promise.reject(offline());
    return new Promise((resolve, reject) => {
      const timers = new Scope();
      // An effect that shows before the request is sent proves nothing about it.
      const canBeSeen = command.tookEffect?.() === false;
      const pending: Pending = {
        ...command,
        requestId: randomId(this.runtime.random),
        link,
        answered: false,
        settle: (error) => {
          if (!this.#pending.delete(pending)) return;
          timers.close();
          if (error) return reject(error);
          this.#noteDone(pending);
          resolve();
        },
      };
      this.#pending.add(pending);
      const after = (ms: number, run: () => void): void =>
        void schedule(this.runtime.clock, ms, timers.signal, run);
      after(GIVE_UP_AFTER_MS, () => pending.settle(unknownOutcome()));

      const awaitOutcome = (): void => {
        pending.answered = true;
        for (const ms of READ_BACK_AFTER_MS) after(ms, () => this.#readBack(pending));
      };
      pending.exchange = link.rest.write(command.write, pending.requestId).then(
        () => {
          if (!canBeSeen) return after(UNREFUSED_AFTER_MS, () => pending.settle());
          awaitOutcome();
          this.#settleByEffect();
        },
        (error: FailureError) => (mayHaveRun(error) ? awaitOutcome() : pending.settle(error)),
      );
    });
  }

  #noteDone({ requestId, write }: Pending): void {
    this.#done.set(requestId, write);
    const [oldest] = this.#done.keys();
    if (oldest && this.#done.size > DONE_KEPT) this.#done.delete(oldest);
  }

  #readBack(command: Pending): void {
    // A failed read settles nothing: the next one, or the deadline, will.
    command.readBack().then(
      () => this.#settleByEffect(),
      () => undefined,
    );
  }

  #settleByEffect(): void {
    for (const command of this.#pending) {
      if (command.answered && command.tookEffect?.()) command.settle();
    }
  }
}

/** An agent's refusal can reach their supervisor's own node; it is not about the supervisor. */
function isUser(source: string): boolean {
  return /\/User\/[^/]+\/?$/i.test(source);
}

export function mayHaveRun(error: FailureError): boolean {
  if (error instanceof NetworkError) return error.sent;
  return error instanceof ReplyLost || isFailure(error, 'unreachable', 'cancelled');
}

export function offline(): FailureError {
  return new FailureError(
    'offline',
    'Floorwatch is not connected to Finesse, so nothing was sent.',
  );
}

export function unknownOutcome(): FailureError {
  return new FailureError(
    'unknown-outcome',
    'Finesse did not confirm this, so it may or may not have happened. It was not sent again.',
  );
}

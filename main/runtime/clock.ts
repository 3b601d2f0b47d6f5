import { uptime } from 'node:os';
import { FailureError } from '@common/failure';
import { monotonicFrom } from './monotonic';

export type Cancel = () => void;

/** Passed in everywhere, so that a test can run a three-minute rule in milliseconds. */
export interface Clock {
  /** The workstation's date and time, which can be set either way. It is only for naming a moment. */
  now(): number;
  /** For spans and deadlines. It starts anywhere, never goes back, and counts a suspend. */
  monotonic(): number;
  after(ms: number, run: () => void): Cancel;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  monotonic: monotonicFrom({
    wall: () => Date.now(),
    running: () => performance.now(),
    uptime: () => uptime() * 1000,
  }),
  after(ms, run) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
};

/** Runs `stop` when the signal aborts, or now if it has. Returns the way to withdraw it. */
export function onAbort(signal: AbortSignal, stop: () => void): Cancel {
  if (signal.aborted) stop();
  else signal.addEventListener('abort', stop, { once: true });
  return () => signal.removeEventListener('abort', stop);
}

export function cancelled(): FailureError {
  return new FailureError('cancelled', 'The connection closed before this finished.');
}

/** A timer that ends with its signal. */
export function schedule(clock: Clock, ms: number, signal: AbortSignal, run: () => void): Cancel {
  const cancel = clock.after(ms, () => {
    withdraw();
    run();
  });
  const withdraw = onAbort(signal, cancel);
  return () => {
    cancel();
    withdraw();
  };
}

/** Settles as `work` does, or rejects with the signal's reason. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const withdraw = onAbort(signal, () =>
      reject(signal.reason instanceof FailureError ? signal.reason : cancelled()),
    );
    work.then(resolve, reject).finally(withdraw);
  });
}

export function sleep(clock: Clock, ms: number, signal: AbortSignal): Promise<void> {
  return unlessAborted(new Promise((resolve) => schedule(clock, ms, signal, resolve)), signal);
}

/** Waits for `work` to settle either way, but no longer than `ms`. */
export function waitAtMost(clock: Clock, ms: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = clock.after(ms, resolve);
    const finish = (): void => {
      cancel();
      resolve();
    };
    work.then(finish, finish);
  });
}

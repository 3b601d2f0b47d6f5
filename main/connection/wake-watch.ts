import { schedule } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';

const INTERVAL_MS = 2_000;
/** A tick this late means that the machine slept. */
const SLEPT_MS = 8_000;

export interface WakeListener {
  /** The machine slept, or lost an address: open sockets are probably dead. */
  socketsSuspect(): void;
  /** The machine gained an address: an attempt that just failed may now succeed. */
  networkGained(): void;
}

/** Notices sleep and network changes without help from the platform, so that every host does. */
export function watchForWake(runtime: Runtime, signal: AbortSignal, listener: WakeListener): void {
  const { clock, network } = runtime;
  const watch = (before: string[]): void => {
    const dueAt = clock.now() + INTERVAL_MS;
    schedule(clock, INTERVAL_MS, signal, () => {
      const now = network.localAddresses();
      watch(now);
      if (clock.now() - dueAt > SLEPT_MS || before.some((address) => !now.includes(address))) {
        listener.socketsSuspect();
      } else if (now.length > before.length) {
        listener.networkGained();
      }
    });
  };
  watch(network.localAddresses());
}

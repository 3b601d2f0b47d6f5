import { schedule } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';

const INTERVAL_MS = 2_000;
/** A tick this late means that the machine slept. */
const SLEPT_MS = 8_000;
/** A time service corrects the clock by less than this in one tick, unless it sets it. */
const MOVED_MS = 250;

export interface WakeListener {
  /** The machine slept, or lost an address: open sockets are probably dead. */
  socketsSuspect(): void;
  /** The machine gained an address: an attempt that just failed may now succeed. */
  networkGained(): void;
  /** The workstation's clock was set. */
  clockMoved(): void;
}

/** Notices sleep, and network and clock changes, in the same way in every host. */
export function watchForWake(runtime: Runtime, signal: AbortSignal, listener: WakeListener): void {
  const { clock, network } = runtime;
  const wallLead = (): number => clock.now() - clock.monotonic();
  const watch = (before: string[]): void => {
    const dueAt = clock.monotonic() + INTERVAL_MS;
    const leadBefore = wallLead();
    schedule(clock, INTERVAL_MS, signal, () => {
      const now = network.localAddresses();
      watch(now);
      if (
        clock.monotonic() - dueAt > SLEPT_MS ||
        before.some((address) => !now.includes(address))
      ) {
        listener.socketsSuspect();
      } else if (now.length > before.length) {
        listener.networkGained();
      }
      if (Math.abs(wallLead() - leadBefore) > MOVED_MS) listener.clockMoved();
    });
  };
  watch(network.localAddresses());
}

import type { Bridge } from '@common/bridge';
import { unpack } from '@common/packed';
import type { Patch, Snapshot } from '@common/state';

export interface Replica {
  reset(snapshot: Snapshot): void;
  apply(patch: Patch): void;
  hostLost(): void;
}

/**
 * Keeps a replica equal to the main process's state: every patch once and in order, and a new
 * snapshot whenever a number is missed. Returns the function that stops it.
 */
export function mirror(bridge: Omit<Bridge, 'run'>, replica: Replica): () => void {
  /** Null while a snapshot is on its way. */
  let sequence: number | null = null;
  const backlog: Patch[] = [];
  let stopped = false;

  function receive(patch: Patch): void {
    if (sequence === null) {
      backlog.push(patch);
    } else if (patch.sequence === sequence + 1) {
      sequence = patch.sequence;
      replica.apply(patch);
    } else if (patch.sequence > sequence) {
      backlog.push(patch);
      requestSnapshot();
    }
  }

  function requestSnapshot(): void {
    sequence = null;
    bridge.snapshot().then(startFrom, loseHost);
  }

  function startFrom(snapshot: Snapshot): void {
    if (stopped) return;
    sequence = snapshot.sequence;
    replica.reset(snapshot);
    backlog.splice(0).forEach(receive);
  }

  function loseHost(): void {
    if (stopped) return;
    stop();
    replica.hostLost();
  }

  function stop(): void {
    stopped = true;
    for (const unsubscribe of subscriptions) unsubscribe();
  }

  // Listen first, so that nothing falls between the snapshot and the first patch.
  const subscriptions = [
    bridge.onPatch((patch) => receive(unpack(patch))),
    bridge.onHostLost(loseHost),
  ];
  requestSnapshot();
  return stop;
}

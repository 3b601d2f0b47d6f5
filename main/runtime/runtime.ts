import { randomInt } from 'node:crypto';
import { systemNetwork, type Network } from '../net/network';
import { systemClock, type Clock } from './clock';
import type { Log } from './log';

/** All that the client takes from the machine while it talks to Finesse. */
export interface Runtime {
  clock: Clock;
  /** Uniform in [0, 1). */
  random: () => number;
  network: Network;
  log: Log;
}

const RANDOM_RANGE = 2 ** 47;

export function systemRuntime(log: Log): Runtime {
  return {
    clock: systemClock,
    // XEP-0124 §19 wants the first rid unpredictable, so Math.random will not do.
    random: () => randomInt(RANDOM_RANGE) / RANDOM_RANGE,
    network: systemNetwork,
    log,
  };
}

export function randomId(random: () => number): string {
  return Math.floor(random() * 36 ** 9)
    .toString(36)
    .padStart(9, '0');
}

/** The machine's clocks, each in milliseconds. */
export interface Readings {
  /** Can be set, and counts a suspend. */
  wall(): number;
  /** Cannot be set, but on Linux stands still during a suspend. */
  running(): number;
  /** Cannot be set and counts a suspend, but is coarse and slow to read. */
  uptime(): number;
}

/** Uptime comes in whole seconds on some systems, so a smaller difference means nothing. */
const NOISE_MS = 2_000;

/** Returns a clock that cannot be set, and that counts a suspend on every system. */
export function monotonicFrom({ wall, running, uptime }: Readings): () => number {
  let wallLead = wall() - running();
  const uptimeLead = uptime() - running();
  let suspendedMs = 0;
  return () => {
    const now = running();
    // The machine slept or its clock was set, and only the uptime can say which.
    if (Math.abs(wall() - now - wallLead) > NOISE_MS) {
      wallLead = wall() - now;
      const missedMs = uptime() - now - uptimeLead - suspendedMs;
      if (missedMs > NOISE_MS) suspendedMs += missedMs;
    }
    return Math.floor(now + suspendedMs);
  };
}

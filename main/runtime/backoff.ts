const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 8_000;

/** Doubles up to a cap. The jitter keeps a site's desktops from retrying in step. */
export function backoffMs(failures: number, random: () => number): number {
  const ceiling = Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** failures);
  return Math.round(ceiling * (0.5 + random() / 2));
}

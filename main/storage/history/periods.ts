import type { Period } from '@common/model/history';

/** The parts of the period that none of the spans, which are in order, covers. */
export function gapsIn({ from, to }: Period, spans: Period[]): Period[] {
  const gaps: Period[] = [];
  let covered = from;
  for (const span of [...spans, { from: to, to }]) {
    const next = Math.min(span.from, to);
    if (next > covered) gaps.push({ from: covered, to: next });
    covered = Math.max(covered, span.to);
  }
  return gaps;
}

/** Takes periods in order of their start. Those that only meet stay apart. */
export function joinOverlapping(periods: Period[]): Period[] {
  const joined: Period[] = [];
  for (const { from, to } of periods) {
    const last = joined.at(-1);
    if (last && from < last.to) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

/**
 * Visits each row of a log with the time for which it is known to have held: until the next row or
 * the end of its own span, and within the period. Nothing is carried across a gap.
 */
export function eachHeld<Row extends [at: number, ...unknown[]]>(
  rows: Row[],
  spans: Period[],
  period: Period,
  visit: (row: Row, from: number, to: number) => void,
): void {
  let current = 0;
  rows.forEach((row, index) => {
    const [at] = row;
    while ((spans[current + 1]?.from ?? Infinity) <= at) current++;
    const span = spans[current];
    if (!span || at < span.from) return;
    const from = Math.max(at, period.from);
    const to = Math.min(rows[index + 1]?.[0] ?? Infinity, span.to, period.to);
    if (from < to) visit(row, from, to);
  });
}

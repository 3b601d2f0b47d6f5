export interface Measure {
  name: string;
  value: number;
  unit: string;
  /** Null for a figure that is reported and has no target. */
  target: number | null;
  met: boolean | null;
}

const round = (value: number) => Math.round(value * 100) / 100;

function judged(holds: (value: number, target: number) => boolean) {
  return (name: string, value: number, unit: string, target: number | null = null): Measure => ({
    name,
    value: round(value),
    unit,
    target: target && round(target),
    met: target === null ? null : holds(value, target),
  });
}

export const atMost = judged((value, target) => value <= target);
export const atLeast = judged((value, target) => value >= target);

export function percentile(values: number[], fraction: number) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(values.length * fraction) - 1)];
}

export function print(measures: Measure[], args: string[]) {
  if (args.includes('--json')) console.log(JSON.stringify(measures));
  else console.table(measures);
}

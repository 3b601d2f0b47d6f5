export interface Measure {
  name: string;
  value: number;
  unit: string;
  /** Null for a figure that is reported and has no target. */
  target: number | null;
  met: boolean | null;
}

export function atMost(
  name: string,
  value: number,
  unit: string,
  target: number | null = null,
): Measure {
  const rounded = Math.round(value * 10) / 10;
  return { name, value: rounded, unit, target, met: target === null ? null : value <= target };
}

export function percentile(values: number[], fraction: number) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(values.length * fraction) - 1)];
}

export function print(measures: Measure[], args: string[]) {
  if (args.includes('--json')) console.log(JSON.stringify(measures));
  else console.table(measures);
}

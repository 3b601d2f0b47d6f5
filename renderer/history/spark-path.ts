/** Below this many calls the line stays low, so that one caller does not look like a crisis. */
const LEAST_PEAK = 5;

/** An SVG path in a box of 100 by 100. It breaks at each gap, and a lone point is a dot. */
export function sparkPath(values: (number | null)[]): string {
  const peak = Math.max(LEAST_PEAK, ...values.map((value) => value ?? 0));
  return values
    .map((value, index) => {
      if (value === null) return '';
      const point = [index / (values.length - 1), 1 - value / peak]
        .map((part) => (part * 100).toFixed(1))
        .join(' ');
      return (values[index - 1] ?? null) === null ? `M${point}h0` : `L${point}`;
    })
    .join('');
}

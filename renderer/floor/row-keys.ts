interface Position {
  /** -1 when no row is selected. */
  current: number;
  count: number;
  pageSize: number;
}

/** The row that a key moves to, or null for a key that does not move. */
export function indexAfterKey(key: string, { current, count, pageSize }: Position): number | null {
  const target = new Map([
    ['ArrowDown', current + 1],
    ['ArrowUp', current - 1],
    ['PageDown', current + pageSize],
    ['PageUp', current - pageSize],
    ['Home', 0],
    ['End', count - 1],
  ]).get(key);
  return target === undefined || count === 0 ? null : Math.min(Math.max(target, 0), count - 1);
}

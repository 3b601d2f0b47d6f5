import type { BulkResult } from '@common/model/supervision';
import { OUTCOMES } from './wording';

export interface ResultGroup extends Pick<BulkResult, 'outcome' | 'message'> {
  names: string[];
}

/** One group for each outcome and reason, so that a reason is given once and in full. */
export function groupResults(results: Iterable<BulkResult>): ResultGroup[] {
  const groups = new Map<string, ResultGroup>();
  for (const { outcome, message, name } of results) {
    const key = `${outcome} ${message}`;
    const group = groups.get(key) ?? { outcome, message, names: [] };
    group.names.push(name);
    groups.set(key, group);
  }
  const order = Object.keys(OUTCOMES);
  return [...groups.values()].sort((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
}

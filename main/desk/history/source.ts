import { historyPath, IN_MEMORY } from '../../storage/history/location';
import type { HistoryFile } from '../../storage/history/operations';
import type { Demo } from '../demo';
import type { OversightContext } from '../oversight-context';
import { demoPast } from './demo-past';
import type { HistorySource } from './history';

/** Where a host keeps history. */
export interface HistoryStorage {
  folder: string;
  open(path: string): HistoryFile;
}

export function findHistory(
  context: OversightContext,
  { folder, open }: HistoryStorage,
  clusterName: string,
  demo: Demo | undefined,
): HistorySource {
  const userId = context.store.values.user?.id ?? '';
  if (!demo) return { open, path: historyPath(folder, clusterName, userId) };
  return {
    open,
    path: IN_MEMORY,
    past: async (until) => demoPast(context, await demo.record(), until),
  };
}

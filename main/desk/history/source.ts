import { getSystemInfo } from '../../finesse/reads';
import type { SystemInfo } from '../../finesse/read-system-info';
import type { Connection } from '../../connection/connection';
import { sleep } from '../../runtime/clock';
import { historyPath, IN_MEMORY } from '../../storage/history/location';
import type { HistoryFile } from '../../storage/history/operations';
import type { Demo } from '../demo';
import type { OversightContext } from '../oversight-context';
import { demoPast } from './demo-past';
import type { HistorySource } from './history';

const RETRY_MS = 5_000;

/** Where a host keeps history. */
export interface HistoryStorage {
  folder: string;
  open(path: string): HistoryFile;
}

export async function findHistory(
  context: OversightContext,
  { folder, open }: HistoryStorage,
  connection: Connection,
  demo: Demo | undefined,
): Promise<HistorySource> {
  if (demo) {
    return {
      open,
      path: IN_MEMORY,
      past: async (until) => demoPast(context, await demo.record(), until),
    };
  }
  const userId = context.store.values.user?.id ?? '';
  for (;;) {
    const { rest } = await connection.whenOnline();
    const info = await getSystemInfo(rest, {}).catch(() => null);
    if (info) return { open, path: historyPath(folder, clusterName(info), userId) };
    await sleep(context.clock, RETRY_MS, context.signal);
  }
}

/** Both nodes name the same primary, however the user spelt the address of either. */
function clusterName({ primaryNode, secondaryNode, xmppDomain }: SystemInfo): string {
  const host = (primaryNode.host || xmppDomain).toLowerCase();
  return primaryNode.host === secondaryNode.host ? `${host}:${primaryNode.httpsPort}` : host;
}

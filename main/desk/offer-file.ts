import type { CsvFile, Exported } from '@common/model/history';
import type { HostServices } from './dispatch';

/** Asks where to save it, or in the browser host hands it to the page to download. */
export async function offerFile(host: HostServices, file: CsvFile): Promise<Exported> {
  if (!host.saveFile) return { outcome: 'download', file };
  return { outcome: (await host.saveFile(file)) ? 'saved' : 'cancelled' };
}

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FailureError } from '@common/failure';
import type { CsvFile } from '@common/model/history';

const BACKUPS = 'phone-book-backups';

/** Returns the backup's path. `folder` is the user's data folder. */
export function backUp({ name, text }: CsvFile, folder: string): string {
  const path = join(folder, BACKUPS, name);
  try {
    mkdirSync(join(folder, BACKUPS), { recursive: true, mode: 0o700 });
    writeFileSync(path, text, { flag: 'wx', flush: true });
    return path;
  } catch (error) {
    const message = 'The backup could not be saved, so nothing was imported.';
    throw new FailureError('refused', message, { detail: (error as Error).message });
  }
}

export function isBackup(name: string, bytes: Buffer, folder: string): boolean {
  try {
    return readFileSync(join(folder, BACKUPS, basename(name))).equals(bytes);
  } catch {
    // No backup has that name.
    return false;
  }
}

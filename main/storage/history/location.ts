import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';

/** SQLite's name for a database that never touches the disk. */
export const IN_MEMORY = ':memory:';

/** A file, its log and the log's index. */
const SUFFIXES = ['', '-wal', '-shm'];

/** A digest, because a server chooses both names, and file systems differ on case. */
export function historyPath(folder: string, server: string, userId: string): string {
  const digest = createHash('sha256')
    .update(JSON.stringify([server, userId]))
    .digest('hex');
  return join(folder, `${digest.slice(0, 24)}.sqlite`);
}

/** Moves a closed file out of the way with its log, and returns its new path. */
export async function setAside(path: string, now: number): Promise<string> {
  const kept = `${path}.damaged-${now}`;
  for (const suffix of SUFFIXES) {
    if (existsSync(path + suffix)) await rename(path + suffix, kept + suffix);
  }
  return kept;
}

/** Deletes a closed file with its log. */
export async function remove(path: string): Promise<void> {
  for (const suffix of SUFFIXES) await rm(path + suffix, { force: true });
}

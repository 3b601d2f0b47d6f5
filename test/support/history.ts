import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import Database from 'libsql';
import type { HistoryFile } from '../../main/storage/history/operations';
import { perform } from '../../main/storage/history/operations';
import { Tables } from '../../main/storage/history/tables';
import { scratchFolder } from './scratch';

/** Real files, opened in the test's own thread: virtual time would not wait for a worker. */
export async function scratchHistory() {
  const folder = await scratchFolder();
  const databases: Database.Database[] = [];
  return {
    folder,
    databases,
    paths: async () =>
      (await readdir(folder))
        .filter((name) => !/-(wal|shm)$/.test(name))
        .map((name) => join(folder, name)),
    open(path: string): HistoryFile {
      const database = new Database(path);
      databases.push(database);
      let tables: Tables | undefined;
      return {
        ask: async (name, ...args) =>
          perform((tables ??= new Tables(database)), name, args) as never,
        close: async () => void database.close(),
      };
    },
  };
}

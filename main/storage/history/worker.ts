// The thread that holds one history file, so that neither a query nor the disk can stall a call.
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import Database from 'libsql';
import { IN_MEMORY } from './location';
import { perform } from './operations';
import { Tables } from './tables';
import type { Reply, Request } from './worker-file';

/** How long to wait for another Floorwatch that has the same file open. */
const BUSY_TIMEOUT_MS = 1_000;

let database: Database.Database | undefined;
let tables: Tables | undefined;

function open(path: string): Database.Database {
  if (path !== IN_MEMORY) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // SQLite would make it readable by everyone.
    closeSync(openSync(path, 'a', 0o600));
  }
  const opened = new Database(path);
  opened.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  return opened;
}

function answer({ name, args }: NonNullable<Request>): Reply {
  try {
    database ??= open(workerData as string);
    tables ??= new Tables(database);
    return { value: perform(tables, name, args) };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return { error: { message, code } };
  }
}

parentPort?.on('message', (request: Request) => {
  if (request) return parentPort?.postMessage(answer(request));
  database?.close();
  parentPort?.close();
});

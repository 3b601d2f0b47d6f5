// The thread that holds one history file, so that neither a query nor the disk can stall a call.
import { closeSync, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import Database from 'libsql';
import { isDiskFull } from '../disk-error';
import { IN_MEMORY } from './location';
import { onlyReads, perform, type Operation } from './operations';
import { Tables } from './tables';
import type { Reply, Request } from './worker-file';

/** How long to wait for another Floorwatch that has the same file open. */
const BUSY_TIMEOUT_MS = 1_000;

const path = workerData as string;
let database: Database.Database | undefined;
let tables: Tables | undefined;
let openedId: number | undefined;
/** Stands in while the disk has no room for the index that SQLite keeps beside a file in use. */
let readOnly: Tables | undefined;

function fileId(): number | undefined {
  return path === IN_MEMORY ? undefined : statSync(path, { throwIfNoEntry: false })?.ino;
}

function open(): Database.Database {
  if (path !== IN_MEMORY) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // SQLite would make it readable by everyone.
    if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
  }
  const opened = new Database(path);
  opened.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  openedId = fileId();
  return opened;
}

function tablesFor(name: Operation): Tables {
  // Another copy has deleted the file, or set it aside.
  if (fileId() !== openedId) {
    database?.close();
    database = tables = readOnly = undefined;
  }
  try {
    return (tables ??= new Tables((database ??= open())));
  } catch (error) {
    if (!isDiskFull(error) || !onlyReads(name)) throw error;
    readOnly ??= openReadOnly();
    if (!readOnly) throw error;
    return readOnly;
  }
}

/** Undefined if the disk had no room even for the empty tables. */
function openReadOnly(): Tables | undefined {
  try {
    return new Tables(new Database(`${pathToFileURL(path).href}?immutable=1`));
  } catch {
    return undefined;
  }
}

function answer({ name, args }: NonNullable<Request>): Reply {
  try {
    return { value: perform(tablesFor(name), name, args) };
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

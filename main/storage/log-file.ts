import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const MAX_FILE_BYTES = 1024 * 1024;
/** Oldest first. */
const NAMES = ['floorwatch.2.log', 'floorwatch.1.log', 'floorwatch.log'];

/** A log that keeps its last few megabytes. Lines are rare, so each is on disk before a crash can be. */
export class LogFile {
  readonly #paths: string[];

  constructor(
    private readonly folder: string,
    private readonly maxFileBytes = MAX_FILE_BYTES,
  ) {
    this.#paths = NAMES.map((name) => join(folder, name));
  }

  append(line: string): void {
    const newest = this.#paths.at(-1) ?? '';
    try {
      mkdirSync(this.folder, { recursive: true });
      if (sizeOf(newest) + Buffer.byteLength(line) > this.maxFileBytes) this.#rotate();
      appendFileSync(newest, line, { mode: 0o600 });
    } catch {
      // A full disk must not take the phone down, and there is nowhere left to report it.
    }
  }

  async read(): Promise<string> {
    const parts = this.#paths.map((path) => readFile(path, 'utf8').catch(() => ''));
    return (await Promise.all(parts)).join('');
  }

  #rotate(): void {
    const [oldest = '', older = '', newest = ''] = this.#paths;
    const taken = `${newest}.${process.pid}`;
    try {
      // Of two copies that find the file full, only one can take it, so the rest move up once.
      renameSync(newest, taken);
    } catch {
      return;
    }
    if (sizeOf(older)) renameSync(older, oldest);
    renameSync(taken, older);
  }
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

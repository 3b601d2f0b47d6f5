// A gadget's `localStorage`. Each user, server and gadget has a file, so a damaged one costs no other.
import { createHash } from 'node:crypto';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { StoredItems } from '@common/gadget-storage';
import { z } from 'zod';
import { isMissing, writeJsonFile } from './json-file';
import { readTextFile } from './text';

const VERSION = 1;
const MAX_FILE_BYTES = 16 * 1024 * 1024;

const schema = z.object({
  version: z.literal(VERSION),
  localStorage: z.record(z.string(), z.string()),
});
const newerFile = z.object({ version: z.number().gt(VERSION) });

export interface GadgetDataOwner {
  server: string;
  user: string;
  gadget: string;
}

export function gadgetDataPath(folder: string, { server, user, gadget }: GadgetDataOwner): string {
  const name = createHash('sha256')
    .update(JSON.stringify([server, user, gadget]))
    .digest('hex');
  return join(folder, 'gadget-data', `${name.slice(0, 32)}.json`);
}

export class GadgetData {
  #lastWrite: Promise<unknown> = Promise.resolve();
  #nextWrite: Promise<void> | undefined;

  /** With no `file`, the items last only as long as this object. */
  constructor(
    readonly items = new StoredItems(),
    private readonly file?: { path: string; owner: GadgetDataOwner },
    /** What kept the file from being read, in words. */
    readonly problem: string | null = null,
  ) {}

  /** Changes that come during a write share the next one. */
  async save(): Promise<void> {
    const { file } = this;
    if (!file) return;
    this.#nextWrite ??= this.#lastWrite.then(() => {
      this.#nextWrite = undefined;
      const localStorage = Object.fromEntries(this.items.entries);
      return writeJsonFile(file.path, { version: VERSION, ...file.owner, localStorage });
    });
    this.#lastWrite = this.#nextWrite.catch(() => undefined);
    await this.#nextWrite;
  }
}

/** Never rejects, and never lets a file that it could not read be overwritten. */
export async function openGadgetData(folder: string, owner: GadgetDataOwner): Promise<GadgetData> {
  const path = gadgetDataPath(folder, owner);
  const file = { path, owner };
  const unsaved = (why: string): GadgetData =>
    new GadgetData(undefined, undefined, `${path} ${why}, so what it stores now is not saved.`);
  try {
    const stored: unknown = JSON.parse(await readTextFile(path, MAX_FILE_BYTES));
    if (newerFile.safeParse(stored).success)
      return unsaved('is from a newer release of Floorwatch');
    const items = new StoredItems(Object.entries(schema.parse(stored).localStorage));
    return new GadgetData(items, file);
  } catch (error) {
    if (isMissing(error)) return new GadgetData(undefined, file);
    // A file that the system would not open may be sound.
    if ((error as NodeJS.ErrnoException).syscall) return unsaved('cannot be opened');
    const copy = `${path}.damaged-${Date.now()}`;
    const problem = `Its stored data was damaged, and is kept as ${copy}. It starts with none.`;
    return rename(path, copy).then(
      () => new GadgetData(undefined, file, problem),
      () => unsaved('is damaged'),
    );
  }
}

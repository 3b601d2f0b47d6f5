import { copyFile, mkdir, open, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { preferences, signInForm } from '@common/commands';
import { BLANK_SIGN_IN_FORM, INITIAL_VALUES } from '@common/state';
import { z } from 'zod';
import { readTextFile } from './text';

const VERSION = 1;
const MAX_BYTES = 1024 * 1024;

/** A file from an earlier release lacks the keys that came since. */
function withDefaults<Value extends object>(
  full: z.ZodType<Value>,
  defaults: Value,
): z.ZodType<Value> {
  return z
    .looseObject({})
    .prefault({})
    .transform((given): unknown => ({ ...defaults, ...given }))
    .pipe(full);
}

/** Loose, so that a key which this release does not know is kept. It never holds a password. */
const schema = z.looseObject({
  version: z.literal(VERSION),
  signIn: withDefaults(signInForm, BLANK_SIGN_IN_FORM),
  preferences: withDefaults(preferences, INITIAL_VALUES.preferences),
  /** A server as it was typed, to the origin of its other node. */
  peers: z.record(z.string(), z.url({ protocol: /^https?$/ })).default({}),
  /** Host and port, to the SHA-256 fingerprint that the user trusted there. */
  pins: z.record(z.string(), z.string()).default({}),
});

export type Settings = z.infer<typeof schema>;

export function defaultSettings(): Settings {
  return schema.parse({ version: VERSION });
}

export interface SettingsStore {
  readonly current: Settings;
  /** What kept the stored settings from being read, in words. */
  readonly problem: string | null;
  /** Fingerprints that are trusted for this run only, wherever they are met. */
  readonly trustedAnywhere?: string[];
  /** Takes effect at once, and rejects if it could not also be saved. */
  update(change: Partial<Settings>): Promise<void>;
}

/** Settings that last as long as the process. */
export class MemorySettings implements SettingsStore {
  constructor(
    public current = defaultSettings(),
    readonly problem: string | null = null,
  ) {}

  async update(change: Partial<Settings>): Promise<void> {
    this.current = { ...this.current, ...change };
  }
}

class FileSettings extends MemorySettings {
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly path: string,
    current?: Settings,
    problem?: string,
  ) {
    super(current, problem);
  }

  override update(change: Partial<Settings>): Promise<void> {
    void super.update(change);
    const write = this.#lastWrite.then(() => writeAtomically(this.path, this.current));
    this.#lastWrite = write.catch(() => undefined);
    return write;
  }
}

/** Never rejects, and never loses a file that it cannot read. */
export async function openSettings(folder: string): Promise<SettingsStore> {
  const path = join(folder, 'settings.json');
  const leftAlone = (why: string): SettingsStore =>
    new MemorySettings(
      undefined,
      `${path} ${why}. It is left as it is, and changes are not saved.`,
    );
  try {
    const stored: unknown = JSON.parse(await readTextFile(path, MAX_BYTES));
    const isNewer = z.object({ version: z.number().gt(VERSION) }).safeParse(stored).success;
    if (isNewer) return leftAlone('is from a newer release of Floorwatch');
    return new FileSettings(path, schema.parse(stored));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new FileSettings(path);
    const why = `cannot be read: ${explain(error)}`;
    const copy = `${path}.damaged-${Date.now()}`;
    try {
      await copyFile(path, copy);
      await writeAtomically(path, defaultSettings());
    } catch {
      return leftAlone(why);
    }
    return new FileSettings(path, undefined, `${path} ${why}. It is kept as ${copy}.`);
  }
}

function explain(error: unknown): string {
  if (!(error instanceof z.ZodError)) return (error as Error).message;
  return error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ');
}

async function writeAtomically(path: string, settings: Settings): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  const file = await open(draft, 'w', 0o600);
  try {
    await file.writeFile(`${JSON.stringify(settings, null, 2)}\n`);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

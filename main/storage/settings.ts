import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { merge } from '@common/merge';
import type { AlertRule } from '@common/model/alert';
import type { Lockable } from '@common/model/workstation';
import { notSaved } from './disk-error';
import { withFileLock } from './file-lock';
import { writeJsonFile, writeWhole } from './json-file';
import { readSettings, type Reading } from './settings-file';
import { defaultSettings, type Settings } from './settings-schema';

export { defaultSettings, type Settings, type WindowPlace } from './settings-schema';

/** Runs again on the file as it is at the moment of saving, which another copy may have changed. */
export type Edit = (settings: Settings) => Partial<Settings>;

export interface SettingsStore {
  readonly current: Settings;
  /** What kept the stored settings from being read, in words. */
  readonly problem: string | null;
  /** What the machine's policy does not let the user change. */
  readonly locked: Lockable[];
  /** The policy's `pops.allowedHosts`, which count beside the user's own. */
  readonly presetPopHosts?: string[];
  /** Fingerprints that are trusted for this run only, wherever they are met. */
  readonly trustedAnywhere?: string[];
  /** The rules in force for a user who has these as their own. */
  rulesFor(own: AlertRule[]): AlertRule[];
  /** Takes effect at once, and rejects if it could not also be saved. */
  edit(edit: Edit): Promise<void>;
  /** An edit that applies what differs from `current`, and so keeps what another copy has saved. */
  update(change: Partial<Settings>): Promise<void>;
  /** Takes in what another copy has saved. Resolves to whether everything could be read. */
  refresh(): Promise<boolean>;
}

/** Settings that last as long as the process. */
export class MemorySettings implements SettingsStore {
  readonly locked: Lockable[] = [];

  constructor(
    public current = defaultSettings(),
    readonly problem: string | null = null,
  ) {}

  rulesFor(own: AlertRule[]): AlertRule[] {
    return own;
  }

  async edit(edit: Edit): Promise<void> {
    this.current = apply(this.current, edit);
  }

  update(change: Partial<Settings>): Promise<void> {
    const before = this.current;
    return this.edit((latest) => ({
      ...merge(before, { ...before, ...change }, latest),
      // Half of one sign-in and half of another would be neither.
      ...(change.signIn && { signIn: change.signIn }),
    }));
  }

  async refresh(): Promise<boolean> {
    return !this.problem;
  }
}

class FileSettings extends MemorySettings {
  /** The file as it was last read or written. */
  #stored: Settings;
  /** An edit that could not be saved stays here, and goes with the next. */
  readonly #unsaved: Edit[] = [];
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** Where to keep a damaged file before it is overwritten. */
  #copy: string;

  constructor(
    private readonly path: string,
    first: Reading,
  ) {
    const copy = nameForCopy(path);
    const kept = `Before any change is saved, it is kept as ${copy}.`;
    super(undefined, first.condition === 'damaged' ? `${first.problem} ${kept}` : first.problem);
    this.#copy = copy;
    this.#stored = first.settings;
    this.#takeIn(first);
  }

  override edit(edit: Edit): Promise<void> {
    void super.edit(edit);
    this.#unsaved.push(edit);
    return this.#inTurn(() => withFileLock(this.path, () => this.#save())).catch(
      (error: unknown) => {
        throw notSaved(error, 'The change holds for now, and is saved with the next one.');
      },
    );
  }

  override refresh(): Promise<boolean> {
    return this.#inTurn(async () => {
      const reading = await readSettings(this.path);
      this.#takeIn(reading);
      return !reading.problem;
    });
  }

  async #save(): Promise<void> {
    const reading = await readSettings(this.path);
    this.#takeIn(reading);
    if (reading.condition === 'newer') return;
    if (reading.condition === 'damaged') {
      await writeWhole(this.#copy, await readFile(this.path));
      this.#copy = nameForCopy(this.path);
    }
    const [saving, count] = [this.current, this.#unsaved.length];
    if (reading.condition !== 'whole' || !isDeepStrictEqual(saving, reading.settings)) {
      await writeJsonFile(this.path, saving);
    }
    this.#stored = saving;
    this.#unsaved.splice(0, count);
  }

  #takeIn({ condition, settings }: Reading): void {
    if (condition === 'whole') this.#stored = settings;
    // Saved with the repaired file, whose retentions may be defaults that nobody chose.
    if (condition === 'damaged') this.#stored = { ...this.#stored, pruningPaused: { except: [] } };
    this.current = this.#unsaved.reduce(apply, this.#stored);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.#lastTurn.then(work);
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }
}

function apply(settings: Settings, edit: Edit): Settings {
  return { ...settings, ...edit(settings) };
}

function nameForCopy(path: string): string {
  return `${path}.damaged-${Date.now()}`;
}

/** Never rejects, writes nothing, and keeps whatever it can of a damaged file. */
export async function openSettings(folder: string): Promise<SettingsStore> {
  const path = join(folder, 'settings.json');
  return new FileSettings(path, await readSettings(path));
}

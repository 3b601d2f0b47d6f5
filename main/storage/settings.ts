import { existsSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { preferences, signInForm, WINDOW_NAMES } from '@common/commands';
import { alertRules } from '@common/alert-rules-schema';
import { gadgetSettings } from '@common/gadget-commands';
import { DEFAULT_ALERT_RULES } from '@common/model/alert';
import type { Lockable } from '@common/model/workstation';
import { NO_GADGET_SETTINGS } from '@common/model/gadget';
import { popSettings } from '@common/pop-hosts';
import { BLANK_SIGN_IN_FORM, INITIAL_VALUES } from '@common/state';
import { DEFAULT_VIEWS } from '@common/views';
import { views } from '@common/views-schema';
import { z } from 'zod';
import { explainJsonError, isMissing, isRecord, readJsonFile, writeJsonFile } from './json-file';
import { salvage } from './salvage';

const VERSION = 1;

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

const windowPlace = z.object({
  x: z.int32(),
  y: z.int32(),
  width: z.int32().positive(),
  height: z.int32().positive(),
  maximised: z.boolean(),
});

export type WindowPlace = z.infer<typeof windowPlace>;

/**
 * A section that this release does not know is kept. An unknown key within one would be lost at the
 * next save, so it counts as damage. The file never holds a password.
 */
const schema = z.looseObject({
  version: z.literal(VERSION),
  signIn: withDefaults(signInForm.strict(), BLANK_SIGN_IN_FORM),
  preferences: withDefaults(preferences.strict(), INITIAL_VALUES.preferences),
  alertRules: alertRules.default(DEFAULT_ALERT_RULES),
  gadgets: withDefaults(gadgetSettings.strict(), NO_GADGET_SETTINGS),
  pops: popSettings.prefault({}),
  // Losing either of these is not worth a warning.
  views: withDefaults(views, DEFAULT_VIEWS).catch(DEFAULT_VIEWS),
  windows: z.partialRecord(z.enum(WINDOW_NAMES), windowPlace).catch({}),
  /** A server as it was typed, to the origin of its other node. */
  peers: z.record(z.string(), z.url({ protocol: /^https?$/ })).default({}),
  /** The origins of the nodes that want credentials even for SystemInfo. */
  guardedNodes: z.array(z.string()).default([]),
  /** Host and port, to the SHA-256 fingerprint that the user trusted there, or a list of them. */
  pins: z
    .record(
      z.string(),
      z.union([z.string(), z.array(z.string())], 'Expected a fingerprint, or a list of them'),
    )
    .default({}),
});

export type Settings = z.infer<typeof schema>;

export function defaultSettings(): Settings {
  return schema.parse({ version: VERSION });
}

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
  /** Takes effect at once, and rejects if it could not also be saved. */
  update(change: Partial<Settings>): Promise<void>;
}

/** Settings that last as long as the process. */
export class MemorySettings implements SettingsStore {
  readonly locked: Lockable[] = [];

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
    problem?: string | null,
    /** Where to keep a damaged file before it is first overwritten. */
    private copy?: string,
  ) {
    super(current, problem);
  }

  override update(change: Partial<Settings>): Promise<void> {
    void super.update(change);
    const write = this.#lastWrite.then(async () => {
      if (this.copy && existsSync(this.path)) await copyFile(this.path, this.copy);
      this.copy = undefined;
      await writeJsonFile(this.path, this.current);
    });
    this.#lastWrite = write.catch(() => undefined);
    return write;
  }
}

/** Never rejects, writes nothing, and keeps whatever it can of a damaged file. */
export async function openSettings(folder: string): Promise<SettingsStore> {
  const path = join(folder, 'settings.json');
  let stored: unknown;
  try {
    stored = await readJsonFile(path);
    if (z.object({ version: z.number().gt(VERSION) }).safeParse(stored).success) {
      const problem = `${path} is from a newer release of Floorwatch. It is left as it is, and changes are not saved.`;
      return new MemorySettings(undefined, problem);
    }
    const settings = schema.parse(stored);
    return new FileSettings(path, settings, unknownSections(path, settings));
  } catch (error) {
    if (isMissing(error)) return new FileSettings(path);
    const copy = `${path}.damaged-${Date.now()}`;
    const extent = isRecord(stored) ? 'Not all' : 'None';
    const problem = `${extent} of ${path} can be read: ${explainJsonError(error)}. Before any change is saved, it is kept as ${copy}.`;
    const sound = salvage(schema, { ...(isRecord(stored) && stored), version: VERSION });
    return new FileSettings(path, sound, problem, copy);
  }
}

/** One may be a later release's, but is more often a slip. */
function unknownSections(path: string, settings: Settings): string | null {
  const names = Object.keys(settings).filter((name) => !Object.hasOwn(schema.shape, name));
  if (!names.length) return null;
  return `${path} has keys that Floorwatch does not know, and ignores: ${names.join(', ')}.`;
}

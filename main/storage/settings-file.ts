import { isRecord } from '@common/merge';
import { withOwner } from './choices';
import { isMissing, readJsonFile, type JsonDocument } from './json-file';
import { salvage } from './salvage';
import { defaultSettings, schema, VERSION, type Settings } from './settings-schema';

/** What one reading of settings.json found. */
export interface Reading {
  condition: 'whole' | 'missing' | 'damaged' | 'newer';
  /** As much as could be read, with defaults for the rest. */
  settings: Settings;
  problem: string | null;
}

/** Never rejects, and writes nothing. */
export async function readSettings(path: string): Promise<Reading> {
  try {
    return interpret(path, await readJsonFile(path));
  } catch (error) {
    const settings = defaultSettings();
    if (isMissing(error)) return { condition: 'missing', settings, problem: null };
    const problem = `None of ${path} can be read: ${(error as Error).message}.`;
    return { condition: 'damaged', settings, problem };
  }
}

function interpret(path: string, document: JsonDocument): Reading {
  const stored = isRecord(document.value) ? document.value : null;
  if (typeof stored?.version === 'number' && stored.version > VERSION) {
    const problem = `${path} is from a newer release of Floorwatch. It is left as it is, and changes are not saved.`;
    return { condition: 'newer', settings: defaultSettings(), problem };
  }
  const { data, error } = schema.safeParse(document.value);
  const fault = document.fault ?? (error && document.explain(error));
  if (data && !fault) {
    return { condition: 'whole', settings: withOwner(data), problem: unknownSections(path, data) };
  }
  // Past a missing brace or quote, the parser takes what is nested for sections.
  const sections = Object.entries(stored ?? {}).filter(
    ([name]) => !document.fault || Object.hasOwn(schema.shape, name),
  );
  const sound = salvage(schema, { ...Object.fromEntries(sections), version: VERSION });
  return {
    condition: 'damaged',
    settings: withOwner(sound ?? defaultSettings()),
    problem: `${stored ? 'Not all' : 'None'} of ${path} can be read: ${fault}.`,
  };
}

/** One may be a later release's, but is more often a slip. */
function unknownSections(path: string, settings: Settings): string | null {
  const names = Object.keys(settings).filter((name) => !Object.hasOwn(schema.shape, name));
  if (!names.length) return null;
  return `${path} has keys that Floorwatch does not know, and ignores: ${names.join(', ')}.`;
}

import { existsSync } from 'node:fs';
import { win32 } from 'node:path';
import { alertRules } from '@common/alert-rules-schema';
import { signInForm } from '@common/commands';
import { isRecord } from '@common/merge';
import { DEFAULT_ALERT_RULES } from '@common/model/alert';
import { popSettings } from '@common/pop-hosts';
import { z } from 'zod';
import { proxyUrl, serverUrl } from '@common/server-address';
import { isMissing, readJsonFile, type JsonDocument } from './json-file';
import { isCutShort, locksMeant } from './policy-damage';
import { salvage } from './salvage';

const locked = z.boolean().default(false);
const fingerprint = z
  .string()
  .transform((text) => text.replace(/[:\s]/g, '').toUpperCase())
  .pipe(z.string().regex(/^[\dA-F]{64}$/, 'Expected a SHA-256 fingerprint'))
  .transform((digits) => digits.replace(/..(?!$)/g, '$&:'));
const fingerprints = z.union(
  [fingerprint, z.array(fingerprint)],
  'Expected a SHA-256 fingerprint, or a list of them',
);
const address = z
  .string()
  .toLowerCase()
  .regex(/^([\w.-]+|\[[\da-f:]+\]):\d+$/, 'Expected a host and port');
const form = signInForm.shape;
// Checked here, because a user cannot put right a field that is locked.
const server = form.server.refine(
  (text) => !text || serverUrl(text),
  'Expected a host name or an address',
);
const proxy = form.proxy.refine((text) => !text || proxyUrl(text), 'Expected a host and port');

const sections = {
  servers: z.strictObject({
    server: server.min(1),
    secondary: server.default(''),
    transport: form.transport.default('auto'),
    notificationPort: form.notificationPort.default(null),
    allowPlainHttp: form.allowPlainHttp.default(false),
    locked,
  }),
  certificates: z.strictObject({ pins: z.record(address, fingerprints).default({}), locked }),
  proxy: z.strictObject({ address: proxy, locked }),
  alertRules: z.strictObject({ rules: alertRules, locked }),
  pops: popSettings.extend({ locked }),
};

/** Strict, because a misspelt `locked` must not pass for an open door. */
const schema = z
  .strictObject(sections)
  .partial()
  .extend({ version: z.literal(1) });

/** What IT has preset for every user of this machine. */
export type Policy = Omit<z.infer<typeof schema>, 'version'>;

/** The first that exists. A user can set any variable, so none of them outranks the usual place. */
export function policyPath(
  platform = process.platform,
  { ProgramData, FLOORWATCH_POLICY } = process.env,
  exists: (path: string) => boolean = existsSync,
): string {
  const inWindows = (folder: string): string => win32.join(folder, 'Floorwatch', 'policy.json');
  const places: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
    win32: [inWindows('C:\\ProgramData'), ...(ProgramData ? [inWindows(ProgramData)] : [])],
    darwin: ['/Library/Application Support/Floorwatch/policy.json'],
  };
  const paths = places[platform] ?? ['/etc/floorwatch/policy.json'];
  return paths.find(exists) ?? (FLOORWATCH_POLICY || paths[0]);
}

/** A lock on no server at all, which refuses every sign-in. */
const CLOSED: Policy = {
  servers: { ...sections.servers.parse({ server: 'none', locked: true }), server: '' },
};

/** What stays locked when the damage leaves only the lock of a section. */
const BARE_LOCKS: Policy = {
  certificates: { pins: {}, locked: true },
  proxy: { address: '', locked: true },
  alertRules: { rules: DEFAULT_ALERT_RULES, locked: true },
  pops: { allowedHosts: [], locked: true },
};

interface PolicyReading {
  policy: Policy;
  problem: string | null;
}

/** Never rejects, and never writes. A fault leaves the rest in force, and lifts no lock. */
export async function readPolicy(path: string): Promise<PolicyReading> {
  try {
    return interpret(path, await readJsonFile(path));
  } catch (error) {
    if (!isMissing(error)) {
      return closed({}, `None of ${path} can be used: ${(error as Error).message}`);
    }
    // Notepad adds the ending, and Explorer hides it.
    const misnamed = `${path}.txt is not read: its name must end in .json`;
    return { policy: {}, problem: existsSync(`${path}.txt`) ? told(misnamed) : null };
  }
}

function interpret(path: string, document: JsonDocument): PolicyReading {
  const { value, text } = document;
  const { data, error } = schema.safeParse(value);
  const fault = document.fault ?? (error && document.explain(error));
  if (data && !fault) return { policy: data, problem: null };

  const problem = `${isRecord(value) ? 'Not all' : 'None'} of ${path} can be used: ${fault}`;
  const sound = isRecord(value) ? soundPartOf(value) : {};
  const meant = locksMeant(text);
  const policy = { ...sound };
  for (const name of meant.filter((each) => each !== 'unknown')) {
    if (name in BARE_LOCKS || sound[name]) {
      Object.assign(policy, { [name]: { ...BARE_LOCKS[name], ...sound[name], locked: true } });
    }
  }
  const isServerLost = meant.includes('servers') && !policy.servers;
  const mayHideLock = meant.includes('unknown') || isCutShort(text);
  const areBothLocked = policy.servers?.locked && policy.certificates?.locked;
  if (isServerLost || (mayHideLock && !areBothLocked)) return closed(policy, problem);
  return { policy, problem: told(problem) };
}

function closed(policy: Policy, problem: string): PolicyReading {
  const why = 'That may hide a lock on servers or certificates, so nobody can sign in';
  return { policy: { ...policy, ...CLOSED }, problem: told(`${problem}. ${why}`) };
}

function told(problem: string): string {
  return `${problem}. Tell your administrator.`;
}

/** Anything like `locked` that is not plainly false counts as a lock. */
function soundPartOf(stored: Record<string, unknown>): Policy {
  const meant = Object.entries(stored).map(([name, section]) => {
    if (!isRecord(section)) return [name, section];
    const locks = Object.keys(section).filter((key) => /^lock/i.test(key));
    return [name, { ...section, locked: locks.some((key) => section[key] !== false) }];
  });
  return salvage(schema, { ...Object.fromEntries(meant), version: 1 }) ?? {};
}

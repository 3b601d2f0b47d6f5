import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { alertRules } from '@common/alert-rules-schema';
import { signInForm } from '@common/commands';
import { LOCKABLE } from '@common/model/workstation';
import { z } from 'zod';
import { explainJsonError, readJsonFile } from './json-file';

const locked = z.boolean().default(false);
const fingerprint = z
  .string()
  .transform((text) => text.replace(/[:\s]/g, '').toUpperCase())
  .pipe(z.string().regex(/^[\dA-F]{64}$/, 'Expected a SHA-256 fingerprint'))
  .transform((digits) => digits.replace(/..(?!$)/g, '$&:'));
const address = z
  .string()
  .toLowerCase()
  .regex(/^\S+:\d+$/, 'Expected a host and port');
const form = signInForm.shape;

const sections = {
  servers: z.strictObject({
    server: form.server.min(1),
    secondary: form.secondary.default(''),
    transport: form.transport.default('auto'),
    notificationPort: form.notificationPort.default(null),
    allowPlainHttp: form.allowPlainHttp.default(false),
    locked,
  }),
  certificates: z.strictObject({ pins: z.record(address, fingerprint).default({}), locked }),
  proxy: z.strictObject({ address: form.proxy, locked }),
  alertRules: z.strictObject({ rules: alertRules, locked }),
};

/** Strict, because a misspelt `locked` must not pass for an open door. */
const schema = z
  .strictObject(sections)
  .partial()
  .extend({ version: z.literal(1) });

/** What IT has preset for every user of this machine. */
export type Policy = Omit<z.infer<typeof schema>, 'version'>;

export function policyPath(): string {
  const { ProgramData = 'C:\\ProgramData', FLOORWATCH_POLICY } = process.env;
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: join(ProgramData, 'Floorwatch'),
    darwin: '/Library/Application Support/Floorwatch',
  };
  const path = join(folders[process.platform] ?? '/etc/floorwatch', 'policy.json');
  // For trying a file out. It is no way round one that IT has installed.
  return FLOORWATCH_POLICY && !existsSync(path) ? FLOORWATCH_POLICY : path;
}

/** Never rejects, and never writes. A fault in one section leaves the others in force. */
export async function readPolicy(
  path: string,
): Promise<{ policy: Policy; problem: string | null }> {
  let stored: unknown;
  try {
    stored = await readJsonFile(path);
    return { policy: schema.parse(stored), problem: null };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return { policy: {}, problem: null };
    const sound = LOCKABLE.map((name) => [
      name,
      sections[name].safeParse(Reflect.get(Object(stored), name)).data,
    ]);
    const problem = `Not all of ${path} can be used: ${explainJsonError(error)}. Tell your administrator.`;
    return { policy: Object.fromEntries(sound), problem };
  }
}

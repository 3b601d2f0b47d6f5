import { mkdir, open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { readTextFile } from './text';

const MAX_BYTES = 1024 * 1024;

export async function readJsonFile(path: string): Promise<unknown> {
  return JSON.parse(await readTextFile(path, MAX_BYTES));
}

/** Names each faulty key. */
export function explainJsonError(error: unknown): string {
  if (!(error instanceof z.ZodError)) return (error as Error).message;
  const explain = (issue: z.core.$ZodIssue): string => {
    const { message } = (issue.code === 'invalid_key' && issue.issues[0]) || issue;
    return issue.path.length ? `${issue.path.join('.')}: ${message}` : message;
  };
  return error.issues.map(explain).join('; ');
}

/** A crash or a full disk leaves the old file or the new one, never part of either. */
export async function writeJsonFile(path: string, value: object): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  const file = await open(draft, 'w', 0o600);
  try {
    await file.writeFile(`${JSON.stringify(value, null, 2)}\n`);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

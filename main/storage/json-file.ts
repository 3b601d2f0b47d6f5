import { mkdir, open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { readTextFile, unreadable } from './text';

const MAX_BYTES = 1024 * 1024;

/** Each matches a string too, so as to pass over it. */
const COMMENT = /("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const TRAILING_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*"?)|,(?=\s*[}\]])/g;

/** People edit these files, and a note or a deleted last entry must not cost the whole of one. */
function withoutCommentsOrTrailingCommas(text: string): string {
  // Blanked, so that a fault keeps its line.
  const blank = (found: string, string?: string): string => string ?? found.replace(/\S/g, ' ');
  return text.replace(COMMENT, blank).replace(TRAILING_COMMA, blank);
}

export async function readJsonFile(path: string): Promise<unknown> {
  return parseJson(await readTextFile(path, MAX_BYTES));
}

export function parseJson(source: string): unknown {
  const text = withoutCommentsOrTrailingCommas(source);
  if (!text.trim()) throw unreadable('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine gives either a position, or the text around the fault.
    const [why = '', position] = (error as Error).message.split(/(?: in JSON)? at position (\d+)/);
    if (!position) throw unreadable(why.replace(/\s+/g, ' '));
    const line = text.slice(0, Number(position)).split(/\r\n?|\n/).length;
    throw unreadable(`line ${line} is not valid JSON (${why})`);
  }
}

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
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

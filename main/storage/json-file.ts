import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { z } from 'zod';
import { readTextFile, unreadable } from './text';

const MAX_BYTES = 16 * 1024 * 1024;

/** A file that people edit. It may have comments and trailing commas, and is read past its faults. */
export class JsonDocument {
  /** As much as could be read. */
  readonly value: unknown;
  /** Its first fault of syntax, or repeated key, in words that name the line. */
  readonly fault: string | null;
  readonly #tree: Node | undefined;

  constructor(readonly text: string) {
    const errors: ParseError[] = [];
    const tree = (this.#tree = parseTree(text, errors, { allowTrailingComma: true }));
    // The parser's objects have no prototype, which would make them unequal to ours.
    this.value = tree && JSON.parse(JSON.stringify(getNodeValue(tree)));
    this.fault = errors[0] ? this.#explainSyntax(errors[0]) : this.#explainRepeat();
  }

  /** Names each faulty key, and its line. */
  explain(error: z.ZodError): string {
    return error.issues
      .map((issue) => {
        const unknownKey = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
        return `${explainIssue(issue)} (line ${this.#lineOf([...issue.path, ...unknownKey])})`;
      })
      .join('; ');
  }

  #explainSyntax({ error, offset }: ParseError): string {
    if (!this.text.trim()) return 'it is empty';
    const why = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
    const at = Math.min(offset, this.text.trimEnd().length);
    return `line ${this.#lineAt(at)} is not valid JSON (${why.toLowerCase()})`;
  }

  /** The later of the two replaces the earlier, which may have held a lock or a retention. */
  #explainRepeat(): string | null {
    const key = this.#tree && firstRepeatedKey(this.#tree);
    return key ? `line ${this.#lineAt(key.offset)} repeats the key "${key.value}"` : null;
  }

  /** A key that is missing has the line of what should hold it. */
  #lineOf(path: PropertyKey[]): number {
    if (!this.#tree || !path.length) return 1;
    const node = findNodeAtLocation(this.#tree, path as (string | number)[]);
    return node ? this.#lineAt(node.offset) : this.#lineOf(path.slice(0, -1));
  }

  #lineAt(offset: number): number {
    return this.text.slice(0, offset).split(/\r\n?|\n/).length;
  }
}

function firstRepeatedKey({ type, children = [] }: Node): Node | undefined {
  const names = new Set<unknown>();
  for (const child of children) {
    const key = type === 'object' ? child.children?.[0] : undefined;
    if (key && names.has(key.value)) return key;
    names.add(key?.value);
    const inner = firstRepeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}

export async function readJsonFile(path: string): Promise<JsonDocument> {
  return new JsonDocument(await readTextFile(path, MAX_BYTES));
}

/** For a file that is of no use unless it is whole. */
export function parseJson(text: string): unknown {
  const { value, fault } = new JsonDocument(text);
  if (fault) throw unreadable(fault);
  return value;
}

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

/** Names each faulty key. */
export function explainJsonError(error: unknown): string {
  if (!(error instanceof z.ZodError)) return (error as Error).message;
  return error.issues.map(explainIssue).join('; ');
}

function explainIssue(issue: z.core.$ZodIssue): string {
  const { message } = (issue.code === 'invalid_key' && issue.issues[0]) || issue;
  return issue.path.length ? `${issue.path.join('.')}: ${message}` : message;
}

export function writeJsonFile(path: string, value: object): Promise<void> {
  return writeWhole(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** A crash or a full disk leaves the old file or the new one, never part of either. */
export async function writeWhole(path: string, content: string | Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const file = await open(draft, 'w', 0o600);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

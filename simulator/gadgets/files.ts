import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { errorPage, type Reply } from '../net/http';

const TYPES: Record<string, string | undefined> = {
  '.xml': 'application/xml',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
};

export function isSiteFile(path: string): boolean {
  return /^\/(3rdpartygadget\/files|desktop\/(assets|js|thirdparty))\//.test(path);
}

/** A file that an administrator uploaded, or that ships with Finesse. `folder` mirrors the URL paths. */
export async function siteFile(path: string, folder: string | undefined): Promise<Reply> {
  const body = folder && (await readFile(join(folder, join('/', path))).catch(() => null));
  if (!body) return errorPage(404, 'Not found');
  return { status: 200, type: TYPES[extname(path)], body };
}

import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { errorPage, type Reply } from '../net/http';
import { CUSTOMER_CARD } from './customer-card';
import { CUSTOMER_CARD_PATH, DEFAULT_DESKTOP_LAYOUT } from './layout';

const TYPES: Record<string, string | undefined> = {
  '.xml': 'application/xml',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

const UPLOADED = new Map([
  [CUSTOMER_CARD_PATH, CUSTOMER_CARD],
  // For a desktop that cannot read its layout from the API.
  ['/3rdpartygadget/files/layout.xml', DEFAULT_DESKTOP_LAYOUT],
]);

export function isSiteFile(path: string): boolean {
  return /^\/(3rdpartygadget\/files|desktop\/(assets|js|thirdparty))\//.test(path);
}

/** A file that an administrator uploaded, or that ships with Finesse. `folder` mirrors the URL paths. */
export async function siteFile(path: string, folder: string | undefined): Promise<Reply> {
  const inFolder = folder && (await readFile(join(folder, join('/', path))).catch(() => null));
  const body = inFolder || UPLOADED.get(path);
  if (!body) return errorPage(404, 'Not found');
  return { status: 200, type: TYPES[extname(path)], body };
}

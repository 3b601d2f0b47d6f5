import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Inline styles are how the virtual table and the menus place things; scripts get no such leave. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self'",
  // Gadgets, each on an origin of its own.
  'frame-src http://*.localhost:*',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export interface ServedFile {
  body: Buffer;
  headers: Record<string, string>;
}

/** Where the build puts each part. Bundled, this file runs from `out/main`. */
export function built(...path: string[]): string {
  return join(__dirname, '..', ...path);
}

export function headersFor(extension: string, connectTo = "'none'"): Record<string, string> {
  return {
    'Content-Type': TYPES[extension] ?? 'application/octet-stream',
    'Content-Security-Policy': [...POLICY, `connect-src ${connectTo}`].join('; '),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
}

/** A file of the built renderer, or null. The path's shape rules out leaving its folder. */
export async function rendererFile(path: string, connectTo?: string): Promise<ServedFile | null> {
  const name = path === '/' ? '/index.html' : path;
  if (!/^(\/\w[\w.-]*)+$/.test(name)) return null;
  const body = await readFile(built('renderer', name)).catch(() => null);
  return body && { body, headers: headersFor(extname(name), connectTo) };
}

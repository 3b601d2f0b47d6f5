import { chmodSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, fail, ROOT, run } from './run.js';

export const COMMAND = join(ROOT, 'out', 'main', 'floorwatch.cjs');
const STAMP = join(ROOT, 'out', '.built');
const FOLDERS = ['common', 'main', 'preload', 'renderer', 'simulator'];
const FILES = ['package.json', 'package-lock.json', 'electron.vite.config.ts'];

export function build() {
  console.error('Building…');
  const args = [binOf('electron-vite'), 'build', '--logLevel', 'warn'];
  if (!run(process.execPath, args, { stdio: ['ignore', 2, 2] })) fail('The build failed.');
  chmodSync(COMMAND, 0o755);
  writeFileSync(STAMP, '');
}

export function buildIfStale() {
  const sources = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, `${file}`)),
  );
  const builtAt = existsSync(STAMP) ? statSync(STAMP).mtimeMs : 0;
  if ([...FILES, ...sources].some((file) => statSync(join(ROOT, file)).mtimeMs > builtAt)) build();
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, npm, ROOT } from './run.js';

/** Installs the packages unless those on disk are the ones that the lock file names. */
export function ensureDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Floorwatch needs Node 20.19 or later; this is ${process.versions.node}.`);
  }
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  // Standard output is kept for what floorwatch itself prints.
  const args = ['ci', '--include=dev', '--loglevel=error', '--no-audit', '--no-fund'];
  // Under `npm install --global` or `npm pack --dry-run`, these would be inherited.
  args.push('--global=false', '--location=project', '--dry-run=false');
  if (!npm(args, { stdio: ['ignore', 2, 2] })) fail('npm ci failed.');
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesIn(join(ROOT, 'node_modules', '.package-lock.json'));
  return Object.entries(packagesIn(join(ROOT, 'package-lock.json'))).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

import { createRequire } from 'node:module';
import { condaElectron } from './conda-electron.js';
import { run } from './run.js';

/** @returns {string | null} the official binary, downloaded if need be */
export function officialElectron() {
  if (!run(process.execPath, ['-e', 'require("electron")'], { stdio: 'ignore' })) return null;
  return createRequire(import.meta.url)('electron');
}

/** @type {string | undefined} */
let found;

/**
 * @returns {string} the official binary, or else conda-forge's
 * @throws {import('./conda-electron.js').NoElectronError} if neither can be had
 */
export function electronForTests() {
  return (found ??= officialElectron() ?? condaElectron());
}

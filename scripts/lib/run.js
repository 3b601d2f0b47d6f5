import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..', '..');

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {boolean} whether it succeeded
 */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/**
 * Runs Node, on Linux under a virtual display, so that windows neither need nor take a real one.
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {boolean}
 */
export function underVirtualDisplay(args, options) {
  if (process.platform !== 'linux') return run(process.execPath, args, options);
  // Without -noreset, the display turns clients away for a moment whenever its last one leaves.
  return run(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1920x1200x24 -noreset', process.execPath, ...args],
    options,
  );
}

/**
 * A package's command as a Node script, which needs no shell on Windows.
 * @param {string} name
 * @param {string} [command]
 * @returns {string}
 */
export function binOf(name, command = name) {
  const folder = join(ROOT, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/**
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {boolean}
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script) return run(process.execPath, [script, ...args], options);
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

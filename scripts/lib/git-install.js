import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.js';

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. That inherits `--global`, so it
 * replaces the folder being installed into with a link to the clone, which is then deleted.
 *
 * This puts the folder back. Nothing in it is lost, because package.json has `bundleDependencies`:
 * npm unpacks such a package before it starts on the other dependencies.
 */
export function undoGlobalLinkToClone() {
  const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!isFromGit || !prefix) return;
  const lib = process.platform === 'win32' ? '' : 'lib';
  const folder = join(prefix, lib, 'node_modules', 'floorwatch');
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

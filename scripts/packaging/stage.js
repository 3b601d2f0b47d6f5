import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../lib/run.js';

/**
 * @param {string} folder
 * @returns {ReturnType<typeof JSON.parse>}
 */
export function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * Gathers what a package holds. The clone itself will not do: electron-builder refuses a manifest
 * that depends on Electron, as the npm package's must.
 * @param {string} folder
 */
export function stageApp(folder) {
  const { name, productName, version, description, author, license, type, main } = manifestIn(ROOT);
  const manifest = {
    ...{ name, productName, version, description, author, license, type, main },
    // A deb must name one.
    homepage: process.env.FLOORWATCH_HOMEPAGE ?? 'https://floorwatch.invalid',
    desktopName: `${name}.desktop`,
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  // Everything but libsql is bundled into out/.
  const modules = ['libsql', '@neon-rs/load', `@libsql/${libsqlTarget()}`];
  for (const path of ['LICENSE', 'out', ...modules.map((each) => join('node_modules', each))]) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true, dereference: true });
  }
}

/** @returns {string} npm installs libsql's binary for this machine only, so packages are for it too */
function libsqlTarget() {
  const abi = { linux: '-gnu', win32: '-msvc' }[String(process.platform)] ?? '';
  const target = `${process.platform}-${process.arch}${abi}`;
  if (existsSync(join(ROOT, 'node_modules', '@libsql', target))) return target;
  throw new Error(`libsql has no binary installed for ${target}.`);
}

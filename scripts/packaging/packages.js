import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, Platform } from 'electron-builder';
import { electronForTests } from '../lib/electron.js';
import { configuration } from './configuration.js';
import { stageApp } from './stage.js';
import { nsisMacros } from './tel-scheme.js';

/**
 * Always on the official Electron, which electron-builder downloads.
 * @param {string} output
 * @param {string[]} targets none for this system's usual ones
 */
export async function buildPackages(output, targets) {
  await runBuilder(output, targets, {});
}

/**
 * The only build that may hold conda-forge's Electron, and so never more than a folder.
 * @param {string} output
 */
export async function buildUnpackedForTests(output) {
  await runBuilder(output, ['dir'], { electronDist: dirname(electronForTests()) });
}

/**
 * @param {string} output
 * @param {string[]} targets
 * @param {import('electron-builder').Configuration} overrides
 */
async function runBuilder(output, targets, overrides) {
  const projectDir = mkdtempSync(join(tmpdir(), 'floorwatch-stage-'));
  try {
    stageApp(projectDir);
    const nsisInclude = join(projectDir, 'tel-scheme.nsh');
    writeFileSync(nsisInclude, nsisMacros());
    await build({
      projectDir,
      targets: Platform.current().createTarget(targets.length ? targets : null),
      config: { ...configuration(output, nsisInclude), ...overrides },
      publish: 'never',
    });
  } finally {
    rmSync(projectDir, { recursive: true, force: true });
  }
}

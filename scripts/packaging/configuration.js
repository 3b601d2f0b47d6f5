import { join } from 'node:path';
import { ROOT } from '../lib/run.js';
import { manifestIn } from './stage.js';
import { addToMsiProject } from './tel-scheme.js';

/** @type {import('electron-builder').Configuration['electronFuses']} */
const FUSES = {
  runAsNode: false,
  enableNodeOptionsEnvironmentVariable: false,
  enableNodeCliInspectArguments: false,
  enableCookieEncryption: true,
  onlyLoadAppFromAsar: true,
  // electron-builder records the archive's hash for Windows and macOS only.
  enableEmbeddedAsarIntegrityValidation: process.platform !== 'linux',
  grantFileProtocolExtraPrivileges: false,
  // Apple silicon will not run an unsigned build whose fuses were changed.
  resetAdHocDarwinSignature: true,
};

const FOR_EVERY_USER = { perMachine: true, oneClick: true, runAfterFinish: false };

/**
 * Signing is absent here, because electron-builder takes it from the environment.
 * @param {string} output
 * @param {string} nsisInclude
 * @returns {import('electron-builder').Configuration}
 */
export function configuration(output, nsisInclude) {
  return {
    // Windows shows notifications only if this is the id given to `setAppUserModelId`.
    // Each installer also derives from it the code by which it finds an older release.
    appId: 'Floorwatch',
    electronVersion: manifestIn(join(ROOT, 'node_modules', 'electron')).version,
    directories: { output },
    icon: join(ROOT, 'renderer', 'logo.svg'),
    artifactName: '${name}-${version}-${arch}.${ext}',
    publish: null,
    // The staged modules are complete, and need no rebuild for Electron.
    beforeBuild: async () => false,
    files: ['out/*/**', 'LICENSE', { from: 'node_modules', to: 'node_modules' }],
    asarUnpack: ['**/*.node'],
    electronFuses: FUSES,
    protocols: { name: 'Telephone link', schemes: ['tel'] },

    win: { target: ['nsis', 'msi'] },
    nsis: { ...FOR_EVERY_USER, include: nsisInclude, differentialPackage: false },
    msi: FOR_EVERY_USER,
    msiProjectCreated: addToMsiProject,

    mac: { target: 'dmg', category: 'public.app-category.business' },
    dmg: { writeUpdateInfo: false },

    linux: {
      target: ['deb', 'AppImage'],
      category: 'Office',
      maintainer: process.env.FLOORWATCH_MAINTAINER ?? manifestIn(ROOT).author,
      synopsis: 'Desktop for Cisco Finesse',
      syncDesktopName: true,
    },
    // Electron links to these, and the default list lacks them. Newer systems renamed the first.
    deb: { fpm: ['--depends', 'libasound2t64 | libasound2', '--depends', 'libgbm1'] },
    // The default turns Chromium's sandbox off.
    appImage: { executableArgs: [] },
  };
}

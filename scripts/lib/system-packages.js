import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fail, run } from './run.js';

/** Chromium also brings the libraries that Electron needs. Prosody is the independent XMPP server. */
const PACKAGES = ['chromium', 'xvfb', 'xauth', 'prosody'];

/** Installs Debian's packages as root, and otherwise says how to. */
export function ensureSystemPackages() {
  if (!existsSync('/etc/debian_version')) return;
  const missing = PACKAGES.filter((name) => !isPresent(name));
  if (!missing.length) return;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0) {
    fail(`The tests need some system packages. Run: sudo apt-get ${install.join(' ')}`);
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  if (
    !run('apt-get', ['update', '-qq']) ||
    !run('apt-get', ['-qq', ...install], { env, stdio: ['ignore', 2, 2] })
  ) {
    fail('apt-get failed.');
  }
}

/**
 * @param {string} name
 * @returns {boolean}
 */
function isPresent(name) {
  if (name === 'chromium' && process.env.FLOORWATCH_CHROMIUM) return true;
  const query = spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' });
  return query.stdout.endsWith(' ok installed');
}

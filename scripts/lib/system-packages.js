import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { fail, run } from './run.js';

/** Chromium also brings the libraries that Electron needs. */
const DESKTOP = ['chromium', 'xvfb', 'xauth'];
/** Where a user's password and client certificates are kept. */
const KEY_STORES = ['dbus-daemon', 'dbus-bin', 'gnome-keyring', 'libsecret-1-0', 'libnss3-tools'];
/** The tests start their own on loopback. Debian's services would listen on every address. */
const SERVERS = ['prosody', 'nginx'];

/** Debian asks this script before it starts a service, and 101 means no. */
const SERVICE_POLICY = '/usr/sbin/policy-rc.d';
/** It refuses only our own apt-get, so it does no harm if an interrupted run leaves it behind. */
const REFUSE_SERVICES = '#!/bin/sh\n[ -z "$FLOORWATCH_INSTALLING" ] || exit 101\n';

/** Installs Debian's packages as root, and otherwise says how to. */
export function ensureSystemPackages() {
  if (!existsSync('/etc/debian_version')) return;
  const missing = [...DESKTOP, ...KEY_STORES, ...SERVERS].filter((name) => !isPresent(name));
  if (!missing.length) return;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const services = missing.filter((name) => SERVERS.includes(name));
  if (process.getuid?.() !== 0) {
    const commands = [`sudo apt-get ${install.join(' ')}`];
    if (services.length) commands.push(`sudo systemctl disable --now ${services.join(' ')}`);
    fail(`The tests need some system packages. Run: ${commands.join(' && ')}`);
  }
  if (!run('apt-get', ['update', '-qq']) || !aptGetWithoutServices(install)) {
    fail('apt-get failed.');
  }
  for (const service of services) {
    // A policy of the machine's own may have let it start.
    run('invoke-rc.d', [service, 'stop'], { stdio: 'ignore' });
    if (!run('update-rc.d', [service, 'disable'], { stdio: ['ignore', 2, 2] })) {
      fail(`The ${service} service could not be kept from starting at boot.`);
    }
  }
}

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function aptGetWithoutServices(args) {
  const hasOwnPolicy = existsSync(SERVICE_POLICY);
  if (!hasOwnPolicy) writeFileSync(SERVICE_POLICY, REFUSE_SERVICES, { mode: 0o755 });
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive', FLOORWATCH_INSTALLING: '1' };
  const ok = run('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 2, 2] });
  if (!hasOwnPolicy) rmSync(SERVICE_POLICY);
  return ok;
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

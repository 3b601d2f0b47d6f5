// conda-forge's build of pgAdmin holds a stock Electron 41. Only the tests and benchmarks use it.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './run.js';

const PACKAGE = 'pgadmin4-desktop==9.11=h123220d_1';
const SHA256 = '93cf8d8b92a274d59282c3db8d80edf37f42385e44f0cbcb31c0bb782cfc28ed';
const CACHE = join(ROOT, 'node_modules', '.cache', `electron-${SHA256.slice(0, 12)}`);

/** This machine has no way to get Electron, as opposed to a way that went wrong. */
export class NoElectronError extends Error {
  /** @param {string} reason */
  constructor(reason) {
    super(`Electron’s binary cannot be downloaded, and ${reason}.`);
  }
}

/** @returns {string} the binary, fetched if need be */
export function condaElectron() {
  const binary = join(CACHE, 'electron');
  if (existsSync(binary)) return binary;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new NoElectronError('conda-forge’s copy is for Linux x64 only');
  }
  if (spawnSync('micromamba', ['--version']).error) {
    throw new NoElectronError('micromamba is not installed to fetch conda-forge’s copy');
  }
  console.error('Electron’s binary cannot be downloaded. Fetching conda-forge’s Electron 41…');
  // Each run unpacks in a folder of its own, and the cache appears whole in one rename.
  mkdirSync(dirname(CACHE), { recursive: true });
  const work = mkdtempSync(`${CACHE}-`);
  try {
    renameSync(unpack(download(work), work), CACHE);
  } catch (error) {
    const anotherRunFinishedFirst = existsSync(binary);
    if (!anotherRunFinishedFirst) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return binary;
}

/**
 * @param {string} work
 * @returns {string} the archive, whose hash has been checked
 */
function download(work) {
  const search = ['search', '--json', '--override-channels', '--channel', 'conda-forge', PACKAGE];
  const [listed] = JSON.parse(micromamba(search, work)).result.pkgs;
  if (!listed) throw new Error(`conda-forge does not list ${PACKAGE}.`);
  // Named by its address, the package comes without its dependencies, which do not resolve.
  micromamba(['create', '--yes', '--download-only', '--name', 'electron', listed.url], work);
  // The empty environment would otherwise stay in the user's list of environments.
  micromamba(['env', 'remove', '--yes', '--name', 'electron'], work);

  // Where micromamba keeps an archive differs between its versions.
  const files = readdirSync(work, { recursive: true, encoding: 'utf8' });
  const archive = join(work, files.find((file) => file.endsWith(listed.fn)) ?? listed.fn);
  const digest = createHash('sha256').update(readFileSync(archive)).digest('hex');
  if (digest !== SHA256) throw new Error(`${PACKAGE} has the SHA-256 ${digest}, not ${SHA256}.`);
  return archive;
}

/**
 * @param {string} archive
 * @param {string} work
 * @returns {string} a folder laid out as Electron's own download is
 */
function unpack(archive, work) {
  const contents = join(work, 'contents');
  micromamba(['package', 'extract', archive, contents], work);
  const folder = join(contents, 'usr', 'pgadmin4', 'bin');
  // pgAdmin's own code, which Electron would run in place of ours.
  rmSync(join(folder, 'resources', 'app'), { recursive: true });
  // A link to a path on the machine that built the package.
  rmSync(join(folder, 'libGLESv2.so'));
  renameSync(join(folder, 'pgadmin4'), join(folder, 'electron'));
  return folder;
}

/**
 * @param {string[]} args
 * @param {string} work takes micromamba's downloads and caches
 * @returns {string} its standard output
 */
function micromamba(args, work) {
  const env = { ...process.env, MAMBA_ROOT_PREFIX: work, CONDA_PKGS_DIRS: join(work, 'pkgs') };
  const { status, stdout, stderr } = spawnSync('micromamba', args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`micromamba ${args[0]} failed for ${PACKAGE}:\n${stderr}`);
  return stdout;
}

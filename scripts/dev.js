import { ensureDependencies } from './lib/dependencies.js';
import { officialElectron } from './lib/electron.js';
import { binOf, fail, run } from './lib/run.js';

ensureDependencies();
// electron-vite does not trigger Electron's download by itself.
const binary = process.env.ELECTRON_EXEC_PATH ?? officialElectron();
if (!binary)
  fail('Electron’s binary cannot be downloaded. Set ELECTRON_EXEC_PATH to one that you have.');

const sandbox = process.getuid?.() === 0 ? ['--noSandbox'] : [];
const args = [binOf('electron-vite'), 'dev', '--watch', ...sandbox, '--', ...process.argv.slice(2)];
const env = { ...process.env, ELECTRON_EXEC_PATH: binary };
process.exitCode = run(process.execPath, args, { env }) ? 0 : 1;

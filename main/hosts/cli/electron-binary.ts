import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The electron package downloads its binary into its own folder, when it is first required. */
export function electronBinary(): { binary: string } | { obstacle: string } {
  const load = createRequire(__filename);
  let entry: string;
  try {
    entry = load.resolve('electron');
  } catch {
    return { obstacle: 'Electron is not installed' };
  }
  const folder = dirname(entry);
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(folder, 'path.txt'))) {
    if (!isWritable(folder)) {
      const installer = join(folder, 'install.js');
      return { obstacle: `Electron is missing until an administrator runs node "${installer}"` };
    }
    if (process.stderr.isTTY) console.error('Downloading Electron, for the first start only…');
  }
  // A child process keeps the download's noise from the user.
  const args = ['-e', 'require(process.argv[1])', entry];
  const { status } = spawnSync(process.execPath, args, { stdio: 'ignore' });
  if (status !== 0) return { obstacle: 'Electron’s binary cannot be downloaded' };
  return { binary: load(entry) as string };
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

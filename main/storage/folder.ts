import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where every host keeps this user's files, so that a certificate trusted in one holds in all. */
export function dataFolder(): string {
  const { FLOORWATCH_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (FLOORWATCH_HOME) return resolve(FLOORWATCH_HOME);
  const bases: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA ?? join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  };
  return join(
    bases[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config')),
    'Floorwatch',
  );
}

import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { LoginItem } from '../desk/workstation/handlers';

/** Start at login on Linux, by the freedesktop.org autostart specification. */
export function autostartEntry(command: string[]): LoginItem {
  const configuration = process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
  const path = join(configuration, 'autostart', 'floorwatch.desktop');
  const exec = command.map(quoted).join(' ');
  return {
    isEnabled: () => existsSync(path),
    async setEnabled(enabled) {
      if (!enabled) return rm(path, { force: true });
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, `[Desktop Entry]\nType=Application\nName=Floorwatch\nExec=${exec}\n`);
    },
  };
}

/** An argument is unescaped twice: once as a value, and once as part of a command. */
function quoted(argument: string): string {
  const inCommand = `"${argument.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')}"`;
  return inCommand.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
}

import { join } from 'node:path';
import { logTo, stderrLog, type Log } from '../runtime/log';
import { dataFolder } from '../storage/folder';
import { LogFile } from '../storage/log-file';

const file = (): LogFile => new LogFile(join(dataFolder(), 'logs'));

/** For the ordinary course of things, which is of no interest in a terminal. */
export const fileLog = logTo((line) => file().append(line));

export const desktopLog: Log = (message) => {
  stderrLog(message);
  fileLog(message);
};

export function readLog(): Promise<string> {
  return file().read();
}

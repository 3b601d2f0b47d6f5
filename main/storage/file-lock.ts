import { mkdir, rmdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 20;
/** A save takes milliseconds, so a lock that stays this long was left by a crash. */
const ABANDONED_AFTER_MS = 3_000;

/** Runs `work` while no other copy of Floorwatch is changing the file. */
export async function withFileLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = `${path}.lock`;
  await mkdir(dirname(path), { recursive: true });
  while (!(await tryToTake(lock))) await outwait(lock);
  try {
    return await work();
  } finally {
    await rmdir(lock).catch(() => undefined);
  }
}

function tryToTake(lock: string): Promise<boolean> {
  return mkdir(lock).then(
    () => true,
    (error: NodeJS.ErrnoException) => (error.code === 'EEXIST' ? false : Promise.reject(error)),
  );
}

/** Returns when the present holder has let go, or has been found gone. */
async function outwait(lock: string): Promise<void> {
  const takenAt = async (): Promise<number | undefined> =>
    (await stat(lock).catch(() => undefined))?.mtimeMs;
  const first = await takenAt();
  for (let waitedMs = 0; waitedMs < ABANDONED_AFTER_MS; waitedMs += POLL_MS) {
    await sleep(POLL_MS);
    if (first === undefined || (await takenAt()) !== first) return;
  }
  await rmdir(lock).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
}

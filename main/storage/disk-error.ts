import { FailureError } from '@common/failure';

const DISK_FULL = ['ENOSPC', 'EDQUOT', 'SQLITE_FULL', 'SQLITE_IOERR_SHMSIZE'];

export function isDiskFull(error: unknown): boolean {
  return DISK_FULL.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Why a file could not be written, in the user's words. `outcome` says what that means for them. */
export function notSaved(error: unknown, outcome: string): FailureError {
  if (error instanceof FailureError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  let why = 'The file could not be written.';
  if (isDiskFull(error)) why = 'The disk is full.';
  if (['EACCES', 'EPERM', 'EROFS'].includes(code)) why = 'Floorwatch may not write there.';
  return new FailureError('refused', `${why} ${outcome}`, { detail: message });
}

import { access, constants, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FailureError } from '@common/failure';
import { z } from 'zod';
import {
  REPORT_FORMAT,
  REPORT_VERSION,
  siteReport,
  type SiteReport,
} from '../../desk/report/format';
import { explainJsonError, isMissing, parseJson, writeJsonFile } from '../../storage/json-file';
import { readTextFile, unreadable } from '../../storage/text';
import { MAX_DOCUMENT_BYTES } from '../../xml/parse';

const heading = z.object({ format: z.literal(REPORT_FORMAT), version: z.number() });

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'you may not write there',
  EPERM: 'you may not write there',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function parseReport(text: string): SiteReport {
  const stored = parseJson(text);
  const { data } = heading.safeParse(stored);
  if (!data) throw unreadable('it is JSON, but not a report of floorwatch doctor');
  if (data.version > REPORT_VERSION) throw unreadable('it is from a newer release of Floorwatch');
  const report = siteReport.safeParse(stored);
  if (!report.success) throw unreadable(explainJsonError(report.error));
  return report.data;
}

/** Checks the path before the site is asked anything, and returns the way to write there. */
export async function prepareReportFile(
  path: string,
): Promise<(report: SiteReport) => Promise<void>> {
  const cannotWrite = (error: NodeJS.ErrnoException): never => {
    const cause = CAUSES[error.code ?? ''] ?? error.message;
    throw new FailureError('invalid-input', `Cannot write the report to ${path}: ${cause}.`);
  };
  const target = await writableTarget(path).catch(cannotWrite);
  return (report) => writeJsonFile(target, report).catch(cannotWrite);
}

async function writableTarget(path: string): Promise<string> {
  if (!path || /[\\/]$/.test(path)) throw new Error('it needs a file name');
  const existing = await realpath(path).catch((error: unknown) => {
    if (!isMissing(error)) throw error;
  });
  if (existing) {
    if (!(await stat(existing)).isFile()) throw new Error('it is not a file');
    if (!(await isReplaceable(existing))) throw new Error('it holds something other than a report');
    await access(existing, constants.W_OK);
  }
  await access(dirname(existing ?? path), constants.W_OK);
  return existing ?? path;
}

async function isReplaceable(path: string): Promise<boolean> {
  try {
    const text = await readTextFile(path, MAX_DOCUMENT_BYTES);
    return !text.trim() || heading.safeParse(parseJson(text)).success;
  } catch {
    return false;
  }
}

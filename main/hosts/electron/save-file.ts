import { writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { FailureError } from '@common/failure';
import type { CsvFile } from '@common/model/history';
import { app, dialog, type BrowserWindow } from 'electron';
import { isDiskFull, notSaved } from '../../storage/disk-error';

/** Resolves to false if the user cancels. */
export async function saveFile(parent: BrowserWindow, { name, text }: CsvFile): Promise<boolean> {
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(parent, {
    defaultPath: join(app.getPath('downloads'), name),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
  });
  if (canceled || !filePath) return false;
  await writeFile(filePath, text).catch((error: Error) => {
    if (isDiskFull(error)) throw notSaved(error, 'The file is incomplete: save it somewhere else.');
    const message =
      'The file could not be saved. If it is open in another program, close it first.';
    throw new FailureError('refused', message, { detail: error.message });
  });
  return true;
}

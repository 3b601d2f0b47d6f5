import { writeFile } from 'node:fs/promises';
import type { BrowserWindow } from 'electron';
import { expect, test, vi } from 'vitest';
import { saveFile } from './save-file';

vi.mock('node:fs/promises', () => ({ writeFile: vi.fn() }));
vi.mock('electron', () => ({
  app: { getPath: () => 'downloads' },
  dialog: { showSaveDialog: async () => ({ canceled: false, filePath: 'totals.csv' }) },
}));

test.each([
  ['ENOSPC', 'The disk is full. The file is incomplete'],
  ['EDQUOT', 'The disk is full. The file is incomplete'],
  ['EBUSY', 'If it is open in another program'],
])('an export that fails with %s says why', async (code, message) => {
  vi.mocked(writeFile).mockRejectedValue(Object.assign(new Error(code), { code }));
  const saving = saveFile({} as BrowserWindow, { name: 'totals.csv', text: 'a' });
  await expect(saving).rejects.toThrow(message);
});

import { readFile, rm } from 'node:fs/promises';
import type { Locator } from '@playwright/test';
import { expect, type App } from '../fixtures';

/** Presses an export button, and returns the file that is saved or downloaded. */
export async function exported({ page, electron }: App, button: Locator): Promise<string> {
  if (!electron) {
    const download = page.waitForEvent('download');
    await button.click();
    return readFile(await (await download).path(), 'utf8');
  }
  const path = await electron.evaluate(({ dialog }) => {
    const filePath = `${process.env.FLOORWATCH_HOME}/export.csv`;
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    return filePath;
  });
  const read = () => readFile(path, 'utf8').catch(() => '');
  await rm(path, { force: true });
  await button.click();
  await expect.poll(read).toMatch(/\n$/);
  return read();
}

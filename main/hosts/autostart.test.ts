import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { autostartEntry } from './autostart';

test('the entry comes and goes, and an awkward path stays one argument', async () => {
  const folder = await scratchFolder();
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const entry = autostartEntry(['/opt/my apps/$100%', 'a"b']);

  await entry.setEnabled(true);
  expect(entry.isEnabled()).toBe(true);
  expect(await readFile(join(folder, 'autostart/floorwatch.desktop'), 'utf8')).toContain(
    String.raw`Exec="/opt/my apps/\\$100%%" "a\\"b"`,
  );
  await entry.setEnabled(false);
  expect(entry.isEnabled()).toBe(false);
});

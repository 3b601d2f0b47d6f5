import { AMARA, expect, test } from './pages/test';
import { openWallboard } from './pages/wallboard';

test.skip(process.platform === 'win32', 'Windows has no signal that suspends a process');

// Playwright reaches Electron's windows through its main process, so it cannot look while that is stopped.
test('a suspended host turns every window stale, until it runs again @browser @browser-only', async ({
  app,
  page,
  signIn,
  shell,
  floor,
  simulator,
}) => {
  await signIn();
  await shell.open('Wallboard');
  const wall = await openWallboard(page);
  await expect(wall.getByRole('group', { name: 'Totals' })).toBeVisible();
  await shell.open('Floor');

  process.kill(app.pid, 'SIGSTOP');
  try {
    await expect(shell.connection).toHaveText('Not responding');
    await expect(shell.outage).toContainText('What you see is stale');
    await expect(wall.getByRole('alert')).toContainText('Floorwatch is not responding');
    await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
  } finally {
    process.kill(app.pid, 'SIGCONT');
  }
  await expect(shell.connection).toContainText('Node A');
  await expect(floor.row(AMARA.name).getByText('Ready', { exact: true })).toBeVisible();
  await expect(wall.getByRole('alert')).toBeHidden();
});

import { once } from 'node:events';
import type { ElectronApplication } from '@playwright/test';
import { expect, test } from './pages/test';

/** Each resolves to true if the system would now wait for the program. */
const ENDINGS = {
  'Windows logs off': (electron: ElectronApplication) =>
    electron.evaluate(({ BrowserWindow }) => {
      const event = new Event('query-session-end', { cancelable: true });
      BrowserWindow.getAllWindows()[0].emit(event.type, event);
      return event.defaultPrevented;
    }),
  'macOS or Linux shuts down': (electron: ElectronApplication) =>
    electron.evaluate(({ powerMonitor }) => {
      const event = new Event('shutdown', { cancelable: true });
      powerMonitor.emit(event.type, event);
      return event.defaultPrevented;
    }),
  'Linux logs off': (electron: ElectronApplication) => electron.process().kill('SIGTERM'),
};

for (const [ending, announce] of Object.entries(ENDINGS)) {
  test(`when ${ending}, it unsubscribes and quits with no question @workstation`, async ({
    app,
    simulator,
    signIn,
    floor,
  }) => {
    const electron = app.electron as ElectronApplication;
    test.skip(process.platform === 'win32' && ending === 'Linux logs off', 'It has no signals');
    const nodeA = async () => (await simulator.truth()).nodes[0];
    await signIn();
    await expect(floor.names.first()).toBeVisible();
    expect((await nodeA()).subscriptions).not.toEqual([]);

    const exited = once(electron.process(), 'exit');
    expect(await announce(electron)).toBe(true);
    expect(await exited).toEqual([0, null]);
    expect(await nodeA()).toMatchObject({ sessions: [], subscriptions: [] });
  });
}

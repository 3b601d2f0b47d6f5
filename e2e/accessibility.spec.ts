import type { Locator } from '@playwright/test';
import { listen, tabTo } from './pages/assistive';
import { AMARA, CALLER, expect, MATEO, test } from './pages/test';

const styleOf = (locator: Locator, property: string) =>
  locator.evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);

test.describe('accessibility', { tag: '@workstation' }, () => {
  test('the keyboard alone signs in, monitors, barges, sets a state and signs out', async ({
    page,
    simulator,
    supervisor,
    form,
    floor,
    shell,
  }) => {
    const { keyboard } = page;
    const activate = (control: Locator, key?: string) =>
      tabTo(control, key).then(() => keyboard.press('Enter'));
    for (const field of ['server', 'id', 'password', 'extension'] as const) {
      await tabTo(form[field]);
      await keyboard.type(supervisor[field]);
    }
    await keyboard.press('Enter');
    await expect(floor.row(AMARA.name)).toBeVisible();

    await simulator.post(`/agents/${AMARA.id}/call`, { from: CALLER });
    await tabTo(floor.grid);
    await keyboard.press('ArrowDown');
    await expect(floor.panel).toContainText(AMARA.name);
    await activate(floor.action('Monitor'));
    await expect(shell.calls).toContainText('neither can hear you');
    await activate(shell.callButton('Barge in'));
    await expect(shell.calls).toContainText('Conference');
    await activate(shell.callButton('End'));
    await expect(shell.calls).toContainText('No calls');

    await tabTo(floor.search, 'Shift+Tab');
    await keyboard.type('mateo');
    await expect(floor.names).toHaveText([MATEO.name]);
    await tabTo(floor.grid);
    await keyboard.press('Home');
    await activate(floor.action('Ready'));
    await expect.poll(async () => (await simulator.agent(MATEO.id)).state).toBe('READY');

    await activate(shell.ownState, 'Shift+Tab');
    await expect(page.getByRole('menu')).toBeVisible();
    await keyboard.press('End');
    await keyboard.press('Enter');
    await activate(shell.dialogButton('Sign out'));
    await expect(form.form).toBeVisible();
  });

  test('a screen reader hears calls, alerts and the connection, and no timer', async ({
    page,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await signIn();
    await floor.select(AMARA.name);
    const heard = await listen(page);
    const hears = (words: string) =>
      expect.poll(async () => (await heard()).join('\n')).toContain(words);
    const ticksTwice = async (timer: Locator) => {
      for (let tick = 0; tick < 2; tick++)
        await expect(timer).not.toHaveText(await timer.innerText());
    };

    await simulator.post('/queues/11/callers', { count: 5 });
    await hears('Needs attention: Billing');
    await simulator.post('/agents/1001/call', {
      from: CALLER,
      variables: { callVariable1: 'Ada Byron' },
    });
    await hears(`Incoming call: Ada Byron · ${CALLER}`);
    await shell.callButton('Answer').click();
    await hears(`Talking: ${CALLER}`);

    const before = await heard();
    await ticksTwice(shell.calls.getByRole('timer'));
    expect(await heard()).toEqual(before);

    await simulator.post('/nodes/A/crash');
    await hears('Node B');
    await simulator.post('/nodes/B/crash');
    await hears('Both nodes are out');
    await ticksTwice(shell.outage.getByRole('timer').first());
    expect((await heard()).filter((words) => /\d:\d\d/.test(words))).toEqual([]);
  });

  test('zoom, high contrast and reduced motion', async ({
    app,
    page,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    const { electron } = app;
    if (!electron) throw new Error('Only Electron’s zoom can be set.');
    await signIn();
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'READY' });
    await floor.select(AMARA.name);

    await test.step('high contrast keeps the selection, and the colours that are data', async () => {
      await page.emulateMedia({ forcedColors: 'active' });
      expect(await styleOf(floor.row(AMARA.name), 'outline-style')).toBe('solid');
      expect(await styleOf(floor.row(MATEO.name), 'outline-style')).toBe('none');
      const fills = () =>
        page
          .locator('.swatch > span')
          .evaluateAll(
            (all) => new Set(all.map((each) => getComputedStyle(each).backgroundColor)).size,
          );
      await expect.poll(fills).toBeGreaterThan(1);
      await page.emulateMedia({ forcedColors: 'none' });
    });

    await test.step('at 200%, an agent can still be set Ready', async () => {
      const width = await page.evaluate(() => innerWidth);
      await electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0]?.webContents.setZoomFactor(2),
      );
      await expect.poll(() => page.evaluate(() => innerWidth)).toBeLessThanOrEqual(width / 2 + 1);
      await floor.action('Ready').press('Enter');
      await expect(floor.row(AMARA.name)).toContainText('Ready');
      await expect(shell.calls).toBeInViewport();
    });

    await test.step('a spinner stands still', async () => {
      const moving = () => page.evaluate(() => document.getAnimations().length);
      await simulator.post('/nodes/A/blackhole');
      await floor.action('Not ready').press('Enter');
      await expect.poll(moving).toBeGreaterThan(0);
      await page.emulateMedia({ reducedMotion: 'reduce' });
      await expect(page.locator('.busy').first()).toBeVisible();
      expect(await moving()).toBe(0);
    });
  });
});

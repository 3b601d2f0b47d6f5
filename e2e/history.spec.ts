import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ElectronApplication, Page } from '@playwright/test';
import Database from 'libsql';
import { type App } from './fixtures';
import { button } from './pages/controls';
import { exported } from './pages/exports';
import { FloorPage } from './pages/floor';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';
import { AMARA, CALLER, expect, test, ZOE } from './pages/test';

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

function desktopOf({ electron }: App): ElectronApplication {
  if (!electron) throw new Error('This step needs the desktop host');
  return electron;
}

const homeOf = (app: App) => desktopOf(app).evaluate(() => String(process.env.FLOORWATCH_HOME));

const placeOf = (app: App) =>
  desktopOf(app).evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());

/** Removes the one history file with its log, and returns the path at which it was. */
async function takeHistoryFile(app: App): Promise<string> {
  const folder = join(await homeOf(app), 'history');
  const name = (await readdir(folder)).find((each) => each.endsWith('.sqlite'));
  const path = join(folder, String(name));
  for (const suffix of ['', '-wal', '-shm']) await rm(path + suffix, { force: true });
  return path;
}

test.describe('history', { tag: '@oversight' }, () => {
  test(
    'the demo opens with a past and an alert, and exports them',
    { tag: '@browser' },
    async ({ app, page, floor, shell }) => {
      const main = page.getByRole('main');
      await page.getByRole('button', { name: 'Try the demo' }).click();
      await expect(floor.alert().first()).toBeVisible();
      await expect(
        floor.queues.getByRole('img', { name: /last hour: at most \d+/ }).first(),
      ).toBeVisible();
      await expect(floor.grid.getByRole('img', { name: /Talking \d+ min/ }).first()).toBeVisible();

      await test.step('the floor as filtered, with accents and leading zeros', async () => {
        await floor.showSignedOut.check();
        const everyone = await exported(app, button(main, 'Export the floor'));
        expect(everyone).toMatch(/^\uFEFF"Agent"/);
        expect(everyone).toContain('"\t002004"');
        await floor.search.fill('zoe whit');
        const lines = (await exported(app, button(main, 'Export the floor'))).split('\r\n');
        expect(lines.slice(1)).toEqual([expect.stringContaining(ZOE.name), '']);
      });

      await test.step('a team’s day', async () => {
        await shell.open('History');
        // Just after midnight, the demo's past is yesterday's.
        if (new Date().getHours() === 0) await button(main, 'Previous day').click();
        await expect(region(page, 'Calls and occupancy')).toContainText(/Occupancy\d+%/);
        await expect(page.getByRole('table', { name: 'Timeline' })).toContainText(AMARA.name);
        expect(await exported(app, button(main, 'Export totals'))).toContain(AMARA.name);
      });

      await test.step('a queue’s day', async () => {
        await page.getByRole('tab', { name: 'Queues' }).click();
        await page.getByRole('combobox', { name: 'Queue' }).selectOption('Technical Support');
        await expect(page.getByRole('img', { name: /Most waiting [1-9]/ })).toBeVisible();
        expect(await exported(app, button(main, 'Export this queue'))).toContain(
          'Technical Support',
        );
        for (let days = 0; days < 2; days++) await button(main, 'Previous day').click();
        await expect(main).toContainText('No record of this day');
      });
    },
  );

  test('records a shift, and keeps it and the views across a restart', async ({
    app,
    launch,
    page,
    simulator,
    supervisor,
    signIn,
    floor,
    shell,
  }) => {
    await signIn();

    await test.step('interventions and calls, with call back', async () => {
      await simulator.post(`/agents/${AMARA.id}/state`, { state: 'NOT_READY', reasonCode: 102 });
      await floor.select(AMARA.name);
      await expect(floor.panel.getByRole('timer')).toHaveText(/0:0[1-9]/);
      await floor.action('Ready').click();
      await shell.command(CALLER);
      await expect(shell.callButton('Hold')).toBeVisible();
      await shell.callButton('End').click();

      await shell.open('History');
      await page.getByRole('tab', { name: 'My day' }).click();
      await expect(region(page, 'Interventions')).toContainText(`Set Ready${AMARA.name}`);
      await button(region(page, 'Recent calls'), `Call back ${CALLER}`).click();
      await expect(shell.calls).toContainText(CALLER);
      await shell.callButton('End').click();
      expect(await exported(app, button(page.getByRole('main'), 'Export activity'))).toContain(
        CALLER,
      );
    });

    await test.step('choose a filter, an order, columns and a place', async () => {
      await shell.open('Floor');
      await page.getByRole('button', { name: 'Columns' }).click();
      await page.getByRole('menuitemcheckbox', { name: 'Team' }).click();
      await page.keyboard.press('Escape');
      await floor.sortBy('Ext.');
      await floor.chip('Ready').click();
      await shell.signOut('End of shift');
      await expect(shell.ownState).toBeHidden();
      await desktopOf(app).evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].setBounds({ x: 123, y: 45, width: 1234, height: 789 }),
      );
      const settings = join(await homeOf(app), 'settings.json');
      await expect.poll(() => readFile(settings, 'utf8')).toMatch(/"width": ?1234/);
      await app.close();
    });

    const restarted = await launch();
    const again = restarted.page;
    const next = {
      floor: new FloorPage(again),
      shell: new Shell(again),
      form: new SignInPage(again),
    };
    await next.form.submit(supervisor);

    await test.step('the views are remembered', async () => {
      expect(await placeOf(restarted)).toMatchObject({ x: 123, y: 45, width: 1234 });
      await expect(next.floor.names).toHaveText([AMARA.name]);
      await expect(next.floor.grid.getByRole('columnheader', { name: 'Ext.' })).toHaveAttribute(
        'aria-sort',
        'ascending',
      );
      await expect(next.floor.grid.getByRole('columnheader', { name: 'Team' })).toBeHidden();
    });

    await test.step('the time between is a gap', async () => {
      await next.shell.command('amara', 'their day');
      await expect(region(again, 'Spells').getByRole('row')).toContainText([
        /Ready/,
        /Gap/,
        /Ready/,
        /Lunch/,
      ]);
      await expect(region(again, 'Time by state')).toContainText('1 gap');
      await expect(region(again, 'Not ready by reason')).toContainText('Lunch');
    });

    await test.step('shorten the retention, and delete', async () => {
      await next.shell.open('Settings');
      const retention = again.getByLabel('Keep history for');
      await retention.selectOption('7 days');
      await next.shell.dialogButton('Cancel').click();
      await expect(retention).toHaveValue('30');
      await retention.selectOption('7 days');
      await next.shell.dialogButton('Delete older history').click();
      await expect(retention).toHaveValue('7');

      await again.getByRole('button', { name: 'Delete history…' }).click();
      await next.shell.dialogButton('Delete').click();
      await expect(region(again, 'History')).toContainText('Deleted');
      await next.shell.open('History');
      await expect(region(again, 'Spells').getByRole('row')).toHaveText([/State/, /Ready/]);
    });

    const signInOver = async (spoil: (path: string) => unknown) => {
      await next.shell.signOut('End of shift');
      await expect(next.form.form).toBeVisible();
      await spoil(await takeHistoryFile(restarted));
      await next.form.submit(supervisor);
    };

    await test.step('a damaged file is reported', async () => {
      await signInOver((path) => writeFile(path, 'not a database '.repeat(500)));
      await expect(next.shell.messages).toContainText('The history file was damaged');
    });

    await test.step('so is a newer release’s, and the phone goes on working', async () => {
      await signInOver((path) => {
        const file = new Database(path);
        file.exec('PRAGMA user_version = 99');
        file.close();
      });
      await next.shell.open('History');
      await expect(again.getByRole('main')).toContainText('from a newer release');
      await next.shell.command(CALLER);
      await expect(next.shell.calls).toContainText(CALLER);
    });
  });
});

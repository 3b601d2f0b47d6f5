import type { Page } from '@playwright/test';
import { AdminPage } from './pages/admin';
import { button } from './pages/controls';
import { GadgetsPage } from './pages/gadgets';
import { expectLegible, illegibleText } from './pages/legibility';
import { AGENT, AMARA, CALLER, expect, MATEO, PRIYA, test as base } from './pages/test';
import { openWallboard } from './pages/wallboard';

const HOUR_MS = 3_600_000;
const VARIABLES = {
  callVariable1: 'Wilhelmina Featherstonehaugh-Villanueva',
  callVariable2: 'WWWW-0000-0000-0000-0000-0000-0000-0042',
  'user.layout': 'Gold customer',
};

/** Lets a test make things happen in the past, so that their timers are long. */
let behindMs = 0;
const clock = {
  now: () => Date.now() - behindMs,
  after(ms: number, run: () => void) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
};

const test = base.extend<{ check(screen: string, window?: Page): Promise<void> }>({
  check: async ({ page, simulator }, use) => {
    const names = await simulator.post('/long-names');
    await use((screen, window = page) => expectLegible(window, screen, names));
  },
});

test('the check finds each kind of fault', { tag: '@browser-only' }, async ({ chromium }) => {
  const page = await (await chromium()).newPage();
  const names = ['Technical Support North', 'Technical Support South'];
  await page.setContent(`
    <style>p { width: 4em; overflow: hidden; white-space: nowrap } div { display: flex }</style>
    <p>all can hear you</p>
    ${names.map((name) => `<p title="${name}">${name}</p>`).join('')}
    <div><b>130</b><b>0:12</b></div>
    <div style="gap: 1em"><b>7</b><b>0:30</b></div>`);
  expect(await page.evaluate(illegibleText, names)).toEqual([
    'Cut off: "all can hear you"',
    expect.stringMatching(/^Read alike: "Techn/),
    'Run together: "130" and "0:12"',
  ]);
  await page.close();
});

test.describe('no text is cut off or runs together', { tag: ['@floor', '@browser'] }, () => {
  test.slow();
  test.use({
    simulatorOptions: { agents: 1000, release: '12.6', quirks: { teamLayout: true }, clock },
  });

  test('for a supervisor', async ({ page, simulator, signIn, floor, shell, check }) => {
    behindMs = 11 * HOUR_MS;
    await simulator.post('/queues/11/callers', { count: 1300 });
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 32767 });
    behindMs = 0;
    await simulator.post('/queues/12/callers', { count: 130 });
    await simulator.post('/queues/31/statistics', { available: false });
    for (const { id } of [AMARA, PRIYA])
      await simulator.post(`/agents/${id}/call`, { from: CALLER, variables: VARIABLES });
    await signIn();
    const main = page.getByRole('main');
    await expect(floor.alert().first()).toBeVisible();
    await check('the floor');

    await floor.search.fill(PRIYA.name);
    await floor.tick(PRIYA.name).check();
    await floor.search.fill(MATEO.name);
    await floor.tick(MATEO.name).check();
    await check('an agent who missed a call');
    await button(floor.bulkBar, 'Not ready…').click();
    await check('a bulk question');
    await shell.dialogButton('Set 2 agents Not ready').click();
    await expect(floor.bulk).toContainText('Already Not ready');
    await floor.search.fill(AMARA.name);
    await floor.monitorButton(AMARA.name).click();
    await expect(shell.calls).toContainText(CALLER);
    await check('monitoring');
    await shell.callButton('Barge in').click();
    await expect(shell.calls).toContainText('all can hear you');
    await check('a conference');
    await shell.callButton('End').click();

    await page.keyboard.press('ControlOrMeta+k');
    await shell.dialog.getByRole('combobox').fill('support');
    await check('the palette');
    await page.keyboard.press('Escape');
    await page.getByLabel('Message teams').click();
    await check('a team message');
    await page.keyboard.press('Escape');

    await shell.open('Queues');
    await check('queues');
    await shell.open('History');
    await expect(page.getByRole('table', { name: 'Timeline' })).toBeVisible();
    await check('a team’s day');
    await page.getByRole('tab', { name: 'Queues' }).click();
    await expect(page.getByText('Most waiting')).toBeVisible();
    await check('a queue’s day');
    await page.getByRole('tab').last().click();
    await expect(main).toContainText(AMARA.name);
    await check('a supervisor’s day');

    await shell.open('Settings');
    await expect(button(main, 'Add a rule…')).toBeVisible();
    await check('settings');
    await button(main, 'Add a rule…').click();
    await check('a rule');
    await page.keyboard.press('Escape');

    await shell.open('Wallboard');
    const wall = await openWallboard(page);
    await expect(wall.getByRole('article').first()).toBeVisible();
    await check('the wallboard’s options');
    await check('the wallboard', wall);
  });

  test('for an agent', async ({ page, simulator, signIn, form, shell, phone, channels, check }) => {
    await form.form.getByText('Advanced').click();
    await check('sign-in');
    await signIn(AGENT);
    await expect(phone.results.first()).toBeVisible();
    await check('the phone');

    await simulator.post('/agents/1002/call', { from: CALLER, variables: VARIABLES });
    await shell.callButton('Answer').click();
    await expect(phone.variable('Offer made')).toBeVisible();
    await check('a call');
    await phone.dial('5001');
    await expect(shell.callButton('Conference')).toBeVisible();
    await check('a consultation');
    await shell.callButton('Conference').click();
    await expect(shell.callButton('End')).toHaveCount(1);
    await shell.callButton('End').click();
    await expect(phone.wrapUp).toBeVisible();
    await check('wrap-up');

    await shell.open('Channels');
    await channels.signIn('Chat');
    await simulator.post('/agents/1002/task', { mrdId: '5001', variables: VARIABLES });
    await expect(channels.task('')).toBeVisible();
    await check('channels');
    const gadgets = new GadgetsPage(page);
    await gadgets.open();
    await check('gadgets');
    await shell.open('History');
    await expect(page.getByRole('main')).toContainText('Not ready');
    await check('an agent’s day');
  });

  test('for an administrator', async ({ page, simulator, check }) => {
    const admin = new AdminPage(page);
    await admin.enter();
    await check('the administrator’s sign-in');
    await admin.submit(simulator);
    for (const title of await admin.pages.getByRole('button').allInnerTexts()) {
      await admin.open(title);
      if (await admin.items.count()) await admin.items.last().click();
      await check(title);
    }
  });
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import type { Fields } from '../main/xml/write';
import { action, condition, pop, workflow, workflowsBody } from '../test/support/workflows';
import { findChromium } from './fixtures';
import { AdminPage } from './pages/admin';
import { audit } from './pages/audit';
import { button } from './pages/controls';
import { Shell } from './pages/shell';
import { AGENT, CALLER, expect, test as base } from './pages/test';

const test = base.extend<{
  crm: { url: string; requests: string[] };
  /** Resolves to the next window or tab that opens. Call it before what opens one. */
  nextPop(): Promise<Page>;
  ring(callVariable1: string): Promise<unknown>;
  /** Answers the ringing call, ends it and goes Ready. */
  takeCall(): Promise<void>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  crm: async ({}, use) => {
    const requests: string[] = [];
    const server = createServer(({ method, url }, response) => {
      if (url !== '/favicon.ico') requests.push(`${method} ${url}`);
      if (url === '/down') return void response.destroy();
      response.writeHead(method === 'GET' ? 200 : 500, { 'Content-Type': 'text/html' }).end('CRM');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests });
    server.close().closeAllConnections();
  },
  nextPop: ({ page }, use) => use(() => page.context().waitForEvent('page')),
  ring: ({ simulator }, use) =>
    use((callVariable1) =>
      simulator.post('/agents/1002/call', { from: CALLER, variables: { callVariable1 } }),
    ),
  takeCall: ({ shell, phone }, use) =>
    use(async () => {
      await shell.callButton('Answer').click();
      await shell.callButton('End').click();
      await button(phone.wrapUp, 'Go Ready').click();
      await expect(shell.calls).toContainText('No calls');
    }),
});
const IN_BOTH_HOSTS = { tag: ['@workflows', '@browser'] };
const IN_A_BROWSER = { tag: ['@workflows', '@browser-only'] };

const onArrival = (...actions: Fields[]) =>
  workflowsBody(workflow('Look up', 'CALL_ARRIVES', actions));

test(
  'a pop opens once a call in its own window, and the log says why',
  IN_BOTH_HOSTS,
  async ({ crm, simulator, page, signIn, phone, nextPop, ring, takeCall }) => {
    const runs = phone.workflows.getByRole('listitem');
    await simulator.post(
      '/workflows',
      workflowsBody(
        workflow(
          'Look up',
          'CALL_ARRIVES',
          [pop(`${crm.url}/find?name=\${callVariable1}`, 'crm')],
          [condition('callVariable1', 'IS_NOT_EMPTY')],
        ),
        workflow('Report', 'CALL_ENDS', [
          action('HTTP_REQUEST', { method: 'POST', location: 'OTHER', path: `${crm.url}/ended` }),
        ]),
      ),
    );
    await signIn(AGENT);
    await expect(phone.workflows).toContainText('Your team has 2');

    const opening = nextPop();
    await ring('Ada & co');
    const popped = await opening;
    await expect(popped).toHaveURL(`${crm.url}/find?name=Ada%20%26%20co`);
    expect(await popped.evaluate(() => 'floorwatch' in window)).toBe(false);
    await expect(runs).toHaveText([/Look up.*A call arrived.*callVariable1.*Done/]);

    await test.step('the named window shows the next customer, and a page again', async () => {
      await takeCall();
      await ring('Grace');
      await expect(popped).toHaveURL(/Grace$/);
      await button(runs.last(), 'Open again').click();
      await expect(popped).toHaveURL(/Ada/);
      expect(page.context().pages()).toHaveLength(2);
    });

    await test.step('the page cannot send the desktop elsewhere', async () => {
      const outcome = await popped.evaluate(() => {
        try {
          opener.top.location = location.href;
          return 'allowed';
        } catch {
          return 'refused';
        }
      });
      expect(outcome).toBe('refused');
    });

    await test.step('a reload does not fire it again, and a failure is logged', async () => {
      await page.reload();
      await takeCall();
      await expect(runs).toHaveText([/Report.*Failed.*answered 500/, /Grace/, /Report/, /Ada/]);
      const ada = 'GET /find?name=Ada%20%26%20co';
      expect(crm.requests).toEqual([
        ada,
        'POST /ended',
        'GET /find?name=Grace',
        ada,
        'POST /ended',
      ]);
    });
  },
);

test(
  'an address from a call’s data is shown first, until its host is allowed',
  IN_BOTH_HOSTS,
  async ({ crm, simulator, page, signIn, shell, phone, nextPop, ring, takeCall }) => {
    await simulator.post('/workflows', onArrival(pop('${callVariable1}')));
    await signIn(AGENT);
    await ring(`${crm.url}/case?id=1`);
    const messages = page.getByRole('region', { name: 'Messages' });
    await expect(messages).toContainText(`${crm.url}/case?id=1`);
    await expect(phone.workflows).toContainText(/Not opened.*not an allowed host/);
    await audit(page, 'a held pop');
    expect(crm.requests).toEqual([]);

    const first = nextPop();
    await button(messages, 'Open the page').click();
    await expect(await first).toHaveURL(`${crm.url}/case?id=1`);
    await expect(phone.workflows).toContainText('Done');
    await expect(messages).toBeEmpty();
    await takeCall();

    await shell.open('Settings');
    const settings = page.getByRole('region', { name: 'Screen pops' });
    await settings.getByLabel('Allowed hosts').fill('our crm');
    await button(settings, 'Apply').click();
    await expect(settings).toContainText('“our crm” is not a host');
    await settings.getByLabel('Allowed hosts').fill('127.0.0.1');
    await button(settings, 'Apply').click();
    await expect(settings).toContainText('Applied');
    const second = nextPop();
    await ring(`${crm.url}/case?id=2`);
    await expect(await second).toHaveURL(`${crm.url}/case?id=2`);
  },
);

test(
  'signing out closes the last customer’s page, and Electron keeps each user’s cookies apart',
  IN_BOTH_HOSTS,
  async ({ app, crm, simulator, page, signIn, nextPop }) => {
    await simulator.post('/workflows', onArrival(pop(crm.url, 'crm')));
    /** Works a shift of one call, and resolves to the cookie that the CRM's page found. */
    async function cookieFoundBy(id: string) {
      await signIn({ id, password: `demo-${id}`, extension: id.replace('1', '4') });
      const opening = nextPop();
      await simulator.post(`/agents/${id}/call`, { from: CALLER });
      const popped = await opening;
      await expect(popped.getByText('CRM')).toBeVisible();
      const found = await popped.evaluate(() => document.cookie);
      await popped.evaluate((user) => (document.cookie = `user=${user}`), id);
      await simulator.post(`/agents/${id}/abandon`);
      await page.evaluate(() => window.floorwatch.run('disconnect', {}));
      await expect.poll(() => popped.isClosed()).toBe(true);
      return found;
    }
    expect(await cookieFoundBy('1002')).toBe('');
    if (!app.electron) return;

    const framesCookies = () =>
      app.electron.evaluate(({ session }) => session.defaultSession.cookies.get({}));
    await app.electron.evaluate(
      ({ session }, url) =>
        session.defaultSession.cookies.set({ url, name: 'user', value: '1002' }),
      crm.url,
    );
    expect(await cookieFoundBy('1001')).toBe('');
    expect(await framesCookies()).toEqual([]);
    expect(await cookieFoundBy('1002')).toBe('user=1002');
  },
);

test(
  'when the session ends by itself, a pop’s window is hidden until the same user is back',
  { tag: '@workflows' },
  async ({ app, crm, simulator, form, signIn, nextPop, ring, takeCall }) => {
    const shown = () =>
      app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()
          .filter(({ webContents }) => webContents.getURL().startsWith('http'))
          .map((window) => window.isVisible()),
      );
    async function beSignedOut() {
      await simulator.post('/agents/1002/state', { state: 'LOGOUT' });
      await expect(form.server).toBeVisible();
      expect(await shown()).toEqual([false]);
    }
    await simulator.post('/workflows', onArrival(pop(crm.url)));
    await signIn(AGENT);
    const opening = nextPop();
    await ring('Ada');
    await expect((await opening).getByText('CRM')).toBeVisible();
    await takeCall();

    await beSignedOut();
    await signIn(AGENT);
    expect(await shown()).toEqual([true]);
    await beSignedOut();
    await signIn();
    expect(await shown()).toEqual([]);
  },
);

test(
  'a page that Electron cannot load is not logged as done',
  { tag: '@workflows' },
  async ({ crm, simulator, signIn, phone, ring }) => {
    await simulator.post('/workflows', onArrival(pop(`${crm.url}/down`, 'crm')));
    await signIn(AGENT);
    await ring('Ada');
    await expect(phone.workflows).toContainText(/Not opened.*could not be loaded/);
  },
);

test(
  'a pop that falls during a reload opens when the page is back',
  IN_A_BROWSER,
  async ({ crm, simulator, page, signIn, phone, nextPop, ring }) => {
    const report = action('HTTP_REQUEST', { method: 'POST', location: 'OTHER', path: crm.url });
    await simulator.post(
      '/workflows',
      onArrival(pop(`${crm.url}/\${callVariable1}`, 'crm'), report),
    );
    await signIn(AGENT);
    const desktop = page.url();
    await page.goto('about:blank');
    await ring('Ada');
    await expect.poll(() => crm.requests).toEqual(['POST /']);

    const opening = nextPop();
    await page.goto(desktop);
    await expect(await opening).toHaveURL(`${crm.url}/Ada`);
    await expect(phone.workflows).toContainText(/Done.*Opened/);
  },
);

test(
  'a pop that the pop-up blocker stops says so, and opens with a button',
  IN_A_BROWSER,
  async ({ playwright, crm, simulator, page: first, signIn, ring }) => {
    // Playwright's own calls count as a click, which lets one pop through, and so there are two.
    await simulator.post(
      '/workflows',
      onArrival(pop(`${crm.url}/one`), pop(`${crm.url}/two`, 'crm')),
    );
    await signIn(AGENT);
    const browser = await playwright.chromium.launch({
      executablePath: findChromium(),
      ignoreDefaultArgs: ['--disable-popup-blocking'],
    });
    try {
      const page = await browser.newPage();
      const [socket] = await Promise.all([page.waitForEvent('websocket'), page.goto(first.url())]);
      await expect(new Shell(page).connection).toContainText('Node A');
      let answers = 0;
      const answered = socket.waitForEvent(
        'framesent',
        ({ payload }) => payload.includes('isPopOpen') && ++answers === 2,
      );
      await ring('Ada');
      await answered;

      const message = page.getByRole('alert').filter({ hasText: `${crm.url}/two` });
      await expect(message).toContainText('The browser blocked it');
      await expect(page.getByRole('region', { name: 'Workflows' })).toContainText('Not opened');
      await button(message, 'Open the page').click();
      await expect.poll(() => crm.requests).toContain('GET /two');
      await expect(message).toBeHidden();
    } finally {
      await browser.close();
    }
  },
);

test(
  'a custom variable’s XPath follows its name, and faults are marked at their fields',
  IN_BOTH_HOSTS,
  async ({ page, simulator }) => {
    const admin = new AdminPage(page);
    await admin.signIn(simulator);
    await admin.open('Workflow actions');
    await admin.button('New workflow action').click();
    await admin.fill({ Name: 'Verify', Address: 'crm.test/?v=${user.verified}' });
    await expect(admin.editor).toContainText('Begin with https://');
    await admin.fill({ Address: 'https://crm.test/?v=${callVarible3}' });
    await expect(admin.editor).toContainText('There is no variable “callVarible3”');
    for (const written of ['{callVariable3}', '$callVariable3']) {
      await admin.fill({ Address: `https://crm.test/?v=${written}` });
      await expect(admin.field('Address')).toHaveAccessibleDescription(/write \$\{callVariable3}/);
    }

    await admin.fill({ Address: 'https://crm.test/?v=${user.verified}' });
    await admin.button('Add a variable').click();
    await admin.field('Kind').selectOption('Custom');
    await admin.fill({ Variable: 'user.tier' });
    await admin.fill({ Variable: 'user.verified' });
    await expect(admin.field('XPath')).toHaveValue(/name\[\.="user\.verified"\]/);
    await admin.button('Run the test').click();
    await expect(admin.editor).toContainText('https://crm.test/?v=yes');

    await admin.fill({ XPath: '//Dialog/[[' });
    await admin.fill({ Variable: 'user.other' });
    await expect(admin.field('XPath')).toHaveValue('//Dialog/[[');
    await expect(admin.editor).toContainText('This is not a valid XPath');
  },
);

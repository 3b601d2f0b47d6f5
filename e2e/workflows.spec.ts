import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { action, condition, pop, workflow, workflowsBody } from '../test/support/workflows';
import { button } from './pages/controls';
import { AGENT, CALLER, expect, test as base } from './pages/test';

const test = base.extend<{ crm: { url: string; requests: string[] } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  crm: async ({}, use) => {
    const requests: string[] = [];
    const server = createServer(({ method, url }, response) => {
      if (url !== '/favicon.ico') requests.push(`${method} ${url}`);
      response.writeHead(method === 'GET' ? 200 : 500, { 'Content-Type': 'text/html' }).end('CRM');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests });
    server.close().closeAllConnections();
  },
});

test(
  'a pop opens once a call in its own window, and the log says why',
  { tag: '@workflows' },
  async ({ crm, simulator, app, page, signIn, shell, phone }) => {
    const { electron } = app;
    if (!electron) throw new Error('Only Electron has windows');
    const ring = (callVariable1: string) =>
      simulator.post('/agents/1002/call', { from: CALLER, variables: { callVariable1 } });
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

    const opening = electron.waitForEvent('window');
    await ring('Ada & co');
    const popped = await opening;
    await expect(popped).toHaveURL(`${crm.url}/find?name=Ada%20%26%20co`);
    expect(await popped.evaluate(() => 'floorwatch' in window)).toBe(false);
    await expect(runs).toHaveText([/Look up.*A call arrived.*callVariable1.*Done/]);

    await test.step('a reload does not fire it again, and a failure is logged', async () => {
      await page.reload();
      await shell.callButton('Answer').click();
      await shell.callButton('End').click();
      await expect(runs).toHaveText([/Report.*Failed.*answered 500/, /Look up/]);
      expect(crm.requests).toEqual(['GET /find?name=Ada%20%26%20co', 'POST /ended']);
    });

    await test.step('the named window is reused, also to open a page again', async () => {
      await button(phone.wrapUp, 'Go Ready').click();
      await expect(shell.calls).toContainText('No calls');
      await ring('Grace');
      await expect(popped).toHaveURL(/Grace$/);
      await button(runs.last(), 'Open again').click();
      await expect(popped).toHaveURL(/Ada/);
      expect(electron.windows()).toHaveLength(2);
    });
  },
);

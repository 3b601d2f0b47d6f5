import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  CARD,
  gadgetXml,
  layoutXml,
  putLayout,
  startSecureSites,
  startSite,
} from '../test/support/gadget-files';
import { AdminPage } from './pages/admin';
import { audit } from './pages/audit';
import { button } from './pages/controls';
import { exported } from './pages/exports';
import { GadgetsPage } from './pages/gadgets';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';
import { AGENT, CALLER, expect, test as base } from './pages/test';

// Its flood has an end, since Playwright is told of every message and would fall behind.
const UNRULY = gadgetXml(
  `<button onclick="throw new Error('Out of cheese')">Throw</button>
  <button onclick="setTimeout(() => { for (let i = 0; i < 3000; i++) gadgets.Hub.publish('noise', i) })">Flood</button>
  <button onclick="gadgets.Hub.subscribe('finesse.containerservices.timerTickEvent', () => { for (;;); })">Hang</button>`,
  '<ModulePrefs title="Unruly"/>',
);

const test = base.extend<{ gadgets: GadgetsPage; site: Awaited<ReturnType<typeof startSite>> }>({
  gadgets: ({ page }, use) => use(new GadgetsPage(page)),
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  site: async ({}, use) => {
    const site = await startSite({ '/Unruly.xml': UNRULY, '/Probe.xml': gadgetXml('Ready') });
    await use(site);
    site.close();
  },
});
const IN_BOTH_HOSTS = { tag: ['@gadgets', '@browser'] };

async function storedIn(home: string) {
  const folder = join(home, 'gadget-data');
  const [name] = (await readdir(folder)).sort();
  return readFile(join(folder, name), 'utf8');
}

test.describe('with the team’s layout', () => {
  test.use({ simulatorOptions: { release: '12.6', quirks: { teamLayout: true } } });

  test(
    'the customer card follows a call through a failover',
    IN_BOTH_HOSTS,
    async ({ simulator, signIn, shell, gadgets }) => {
      const card = gadgets.inside('Customer card').locator('body');
      const shows = (text: string | RegExp) =>
        expect(card).toContainText(text, { useInnerText: true });
      await signIn(AGENT);
      await test.step('it runs while another screen is open', async () => {
        await simulator.post('/agents/1002/call', {
          from: CALLER,
          variables: { callVariable1: '<b>Ada</b>' },
        });
        await shows(`Ringing · ${CALLER}`);
      });
      await gadgets.open();
      await expect(card.getByRole('heading')).toHaveText('<b>Ada</b>');
      await shell.callButton('Answer').click();
      await shows('Talking');

      await simulator.post('/nodes/B/crash');
      await simulator.post('/nodes/A/crash');
      await shows('may be out of date');
      await simulator.post('/agents/1002/hold');
      await simulator.post('/nodes/B/restore');
      await expect(shell.connection).toContainText('Node B');
      await shows(/^<b>Ada<\/b>\s+On hold/);
      await simulator.post('/agents/1002/hang-up');
      await shows('Wrapping up');

      await button(gadgets.card('Recent history'), 'Open History').click();
      await expect(gadgets.card('Customer card')).toBeHidden();
      await shell.open('Settings');
      await expect(gadgets.card('Gadgets')).toContainText('comes from Finesse');
    },
  );

  test(
    'a gadget that throws, floods or hangs holds up no call, and can be reloaded',
    IN_BOTH_HOSTS,
    async ({ simulator, site, signIn, shell, gadgets }) => {
      await putLayout(simulator.control, layoutXml({ Both: [`${site.url}/Unruly.xml`, CARD] }));
      await signIn(AGENT);
      await gadgets.open();
      const unruly = gadgets.card('Unruly');
      const press = (name: string) => gadgets.pressInside('Unruly', name);

      await press('Throw');
      await expect(unruly).toContainText('Error');
      await button(unruly, 'Log').click();
      await expect(shell.dialog).toContainText('Out of cheese');
      await shell.dialogButton('Close').click();

      await press('Flood');
      await expect(unruly).toContainText(/stopped.*It sent too many messages/);
      await button(unruly, 'Reload').click();

      // It never yields, so nothing below could happen if it shared a process with either page.
      await press('Hang');
      await expect(unruly).toContainText('not responding');
      await simulator.post('/agents/1002/call');
      await shell.callButton('Answer').click();
      await expect(gadgets.inside('Customer card').getByText('Talking')).toBeVisible();
      await button(unruly, 'Reload').click();
      await expect(unruly).not.toContainText('not responding');
      await press('Throw');
      await expect(unruly).toContainText('Error');
    },
  );

  test(
    'a gadget may leave out `new` and pass null, and pops its own pages',
    IN_BOTH_HOSTS,
    async ({ page, simulator, site, signIn, gadgets }) => {
      site.files['/help.html'] = 'The help';
      site.files['/Probe.xml'] = gadgetXml(
        `<a target="_blank" href="help.html">Link</a>
        <button onclick="window.open('help.html', null, 'width=400')">Script</button>`,
      );
      await putLayout(simulator.control, layoutXml({ One: [`${site.url}/Probe.xml`] }));
      await signIn(AGENT);
      await gadgets.open();
      const probe = gadgets.inside('Probe');
      await expect(probe.getByText('Link')).toBeVisible();
      const answers = await probe.locator('body').evaluate(() => {
        const { Prefs } = window.gadgets;
        const { showDialog, hideDialog } = parent.finesse.container.Container;
        showDialog(null);
        hideDialog();
        return [Prefs().getString('id'), new Prefs().getInt('id'), new Prefs() instanceof Prefs];
      });
      expect(answers).toEqual(['1002', 1002, true]);

      for (const name of ['Link', 'Script']) {
        const opened = page.context().waitForEvent('page');
        await gadgets.clickInFrame(probe.getByText(name));
        const pop = await opened;
        await expect(pop.getByText('The help')).toBeVisible();
        expect(pop.url()).toBe(`${site.url}/help.html`);
        await pop.close();
      }
    },
  );

  test(
    'a gadget may go on to its own pages without counting as hung, but not to another host',
    IN_BOTH_HOSTS,
    async ({ page, simulator, site, signIn, gadgets }) => {
      Object.assign(site.files, {
        '/Probe.xml': gadgetXml('<a href="two.html">Next</a>'),
        '/Early.xml': gadgetXml(
          '<script>location.replace("two.html")</script>',
          '<ModulePrefs title="Early"><Require feature="loadingindicator"><Param name="manual-dismiss">true</Param></Require></ModulePrefs>',
        ),
        '/two.html': `<html><a href="${site.url}/away.html">Away</a></html>`,
      });
      const addresses = ['Probe', 'Early', 'Unruly'].map((name) => `${site.url}/${name}.xml`);
      await putLayout(simulator.control, layoutXml({ One: addresses }));
      await signIn(AGENT);
      await gadgets.open();
      await gadgets.clickInFrame(gadgets.inside('Probe').getByText('Next'));
      for (const title of ['Probe', 'Early'])
        await expect(gadgets.inside(title).getByText('Away')).toBeVisible();

      // This one falls silent last, so by its verdict the others have had theirs.
      await gadgets.pressInside('Unruly', 'Hang');
      await expect(gadgets.card('Unruly')).toContainText('not responding');
      for (const title of ['Probe', 'Early']) await expect(gadgets.card(title)).toHaveText(title);

      const ended = page.waitForEvent('framenavigated');
      await gadgets.inside('Probe').getByText('Away').dispatchEvent('click');
      await ended;
      expect(site.requests.map(({ url }) => url)).not.toContain('/away.html');
    },
  );

  test(
    'a hidden gadget is shown for as long as it has a dialog',
    IN_BOTH_HOSTS,
    async ({ simulator, site, signIn, gadgets }) => {
      site.files['/Probe.xml'] = gadgetXml(
        `<script>gadgets.HubSettings.onConnect = () => {
          const { showDialog } = parent.finesse.container.Container;
          const Yes = () => showDialog({ title: 'Saved', message: 'The call is in the CRM.' });
          showDialog({ title: 'CRM', message: 'Save this call?', buttons: { Yes } });
        }</script>`,
        '<ModulePrefs title="Probe" height="1"/>',
      );
      const layout = layoutXml({ One: [`${site.url}/Probe.xml`, CARD] });
      await putLayout(simulator.control, layout.replace('<gadget>', '<gadget hidden="true">'));
      await signIn(AGENT);
      await gadgets.open();
      for (const name of ['Yes', 'OK']) {
        const answer = gadgets.inside('Probe').getByRole('button', { name });
        await expect(gadgets.card('Probe')).toBeVisible();
        await expect(answer).toBeInViewport({ ratio: 1 });
        await gadgets.clickInFrame(answer);
      }
      await expect(gadgets.card('Probe')).toBeHidden();
    },
  );

  test(
    'what a gadget stores outlasts a reload and a restart, for that user alone',
    IN_BOTH_HOSTS,
    async ({ launch, home, simulator, site, supervisor }) => {
      site.files['/Probe.xml'] = gadgetXml(`<script>
        const prefs = new gadgets.Prefs();
        localStorage.loads = Number(localStorage.getItem('loads')) + 1;
        sessionStorage.setItem('loads', Number(sessionStorage.loads ?? 0) + 1);
        prefs.set('loads', prefs.getInt('loads') + 1);
        try { localStorage.setItem('huge', 'x'.repeat(600000)) } catch ({ name }) { document.write(name) }
        gadgets.io.makeRequest('Probe.xml', () => document.body.append(
          ' ' + [JSON.stringify(localStorage), sessionStorage.loads, prefs.getInt('loads')].join(' ')));
      </script>`);
      await putLayout(simulator.control, layoutXml({ One: [`${site.url}/Probe.xml`] }));
      async function start(account: object) {
        const app = await launch();
        await new SignInPage(app.page).submit({ ...supervisor, ...account });
        const gadgets = new GadgetsPage(app.page);
        await gadgets.open();
        const shows = (text: string) =>
          expect(gadgets.inside('Probe').locator('body')).toHaveText(`QuotaExceededError ${text}`, {
            useInnerText: true,
          });
        return { ...app, gadgets, shows };
      }

      const first = await start(AGENT);
      await first.shows('{"loads":"1"} 1 1');
      await button(first.gadgets.card('Probe'), 'Reload').click();
      await first.shows('{"loads":"2"} 2 2');
      await first.page.reload();
      await first.shows('{"loads":"3"} 3 3');
      await expect.poll(() => storedIn(home)).toContain('"loads": "3"');
      await first.close();

      const other = await start({});
      await other.shows('{"loads":"1"} 1 1');
      await other.close();
      await (await start(AGENT)).shows('{"loads":"4"} 1 1');
    },
  );

  test(
    'a gadget’s confirm, prompt and alert are shown as its own, and hold up no call',
    IN_BOTH_HOSTS,
    async ({ page, simulator, site, signIn, shell, gadgets }) => {
      site.files['/Probe.xml'] = gadgetXml(`<script>gadgets.HubSettings.onConnect = () =>
        alert([confirm('Save <b>it</b>?'), confirm('Sure?'), prompt('Name?', 'Ada')].join(' '))</script>`);
      await putLayout(simulator.control, layoutXml({ One: [`${site.url}/Probe.xml`] }));
      await signIn(AGENT);
      const asked = (text: string) => page.getByRole('alert').filter({ hasText: text });
      await expect(asked('Save <b>it</b>?')).toContainText('The gadget “Probe” asks');
      await simulator.post('/agents/1002/call');
      await shell.callButton('Answer').click();
      await expect(shell.ownState).toContainText('Talking');

      await button(asked('Save <b>it</b>?'), 'OK').click();
      await button(asked('Sure?'), 'Cancel').click();
      await expect(asked('Name?').getByRole('textbox')).toHaveValue('Ada');
      await asked('Name?').getByRole('textbox').fill('Grace');
      await button(asked('Name?'), 'OK').click();
      await expect(asked('true false Grace')).toContainText('The gadget “Probe” says');

      await gadgets.open();
      await button(gadgets.card('Probe'), 'Reload').click();
      await expect(asked('Save <b>it</b>?')).toBeVisible();
      await expect(asked('true false Grace')).toBeHidden();
    },
  );

  test(
    'the phone’s keys work while a gadget that hangs has the focus',
    { tag: '@gadgets' },
    async ({ app, simulator, site, signIn, shell, gadgets }) => {
      await putLayout(simulator.control, layoutXml({ One: [`${site.url}/Unruly.xml`] }));
      await signIn(AGENT);
      await gadgets.open();
      await gadgets.clickInFrame(gadgets.inside('Unruly').getByRole('button', { name: 'Throw' }));
      await gadgets.pressInside('Unruly', 'Hang');
      await expect(gadgets.card('Unruly')).toContainText('not responding');
      await simulator.post('/agents/1002/call');
      await expect(shell.callButton('Answer')).toBeVisible();
      // Playwright's own keys pass Electron by.
      await app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.sendInputEvent({
          type: 'keyDown',
          keyCode: '1',
          modifiers: ['control', 'shift'],
        }),
      );
      await expect(shell.ownState).toContainText('Talking');
    },
  );

  test(
    'what a gadget loads by itself follows the policy’s proxy and pins',
    { tag: '@gadgets' },
    async ({ launch, home, simulator, site, supervisor }) => {
      const { pinned, unknown, pins, close } = await startSecureSites();
      try {
        const policy = { version: 1, proxy: { address: site.host }, certificates: { pins } };
        await writeFile(join(home, 'policy.json'), JSON.stringify(policy));
        await putLayout(simulator.control, layoutXml({ One: [`${site.url}/Probe.xml`] }));
        const { page } = await launch(['--host-resolver-rules=MAP *.test ~NOTFOUND']);
        await new SignInPage(page).submit(supervisor);
        const loads = (url: string) =>
          new GadgetsPage(page)
            .inside('Probe')
            .locator('body')
            .evaluate((_, url) => fetch(url, { mode: 'no-cors' }).then(Boolean, () => false), url);
        expect([await loads(pinned), await loads(unknown)]).toEqual([true, false]);
        await loads('http://crm.test/logo');
        expect(site.requests.at(-1).url).toBe('http://crm.test/logo');
      } finally {
        await close();
      }
    },
  );
});

test(
  'a layout file’s screen is accessible, and nothing behind a maximised gadget takes the focus',
  { tag: ['@gadgets', '@workstation'] },
  async ({ page, site, signIn, shell, gadgets }) => {
    const places = [
      CARD,
      `${site.url}/Missing.xml`,
      '/desktop/gadgets/CallHistory.jsp',
      '/Old.jsp',
    ];
    const buffer = Buffer.from(layoutXml({ One: places, Two: ['/Other.jsp'] }));
    await signIn(AGENT);
    await shell.open('Settings');
    const chooser = page.waitForEvent('filechooser');
    await button(gadgets.card('Gadgets'), 'Choose a layout file…').click();
    await (await chooser).setFiles({ name: 'ours.xml', mimeType: 'text/xml', buffer });
    await gadgets.open();
    await expect(gadgets.card('Missing')).toContainText('could not be loaded');
    await expect(gadgets.inside('Customer card').getByText('No call.')).toBeVisible();
    await audit(page, 'gadgets');

    await button(gadgets.card('Missing'), 'Log').click();
    await expect(shell.dialog).toContainText('404');
    await audit(page, 'a gadget’s log');
    await shell.dialogButton('Close').click();

    await button(gadgets.card('Customer card'), 'Maximise').click();
    await expect(gadgets.card('Missing')).toBeHidden();
    await shell.open('Settings');
    await expect(gadgets.card('Customer card')).toBeHidden();
    await expect(gadgets.card('Gadgets')).toContainText('ours.xml');
    await audit(page, 'gadget settings');
  },
);

test(
  'a gadget from the settings reaches neither Node, our page nor the password',
  IN_BOTH_HOSTS,
  async ({ app, page, site, signIn, shell, gadgets }) => {
    await signIn(AGENT);
    await shell.open('Settings');
    const settings = page.getByRole('region', { name: 'Gadgets' });
    await settings.getByLabel('Gadget addresses').fill(`${site.url}/Probe.xml`);
    await button(settings, 'Apply').click();
    await gadgets.open();
    const body = gadgets.inside('Probe').locator('body');
    await expect(body).toHaveText('Ready');

    const reach = await body.evaluate(async () => {
      const tried = (attempt: () => unknown) =>
        Promise.resolve()
          .then(attempt)
          .then(
            () => 'open',
            () => 'closed',
          );
      const prefs = new window.gadgets.Prefs();
      return {
        globals: ['floorwatch', 'require', 'process', 'Buffer'].filter((name) => name in window),
        // In the browser host, our page's address holds the token.
        referrer: document.referrer,
        bridge: await tried(() => top.floorwatch),
        navigation: await tried(() => (top.location.href = location.href)),
        notifications: await Notification.requestPermission(),
        credentials: [sessionStorage.userFinesseAuth, prefs.getString('authorization')].map(atob),
        user: (await fetch('/finesse/api/User/1002')).status,
      };
    });
    expect(reach).toEqual({
      globals: [],
      referrer: '',
      bridge: 'closed',
      navigation: 'closed',
      notifications: 'denied',
      credentials: ['1002:added-by-floorwatch', '1002:added-by-floorwatch'],
      user: 200,
    });
    if (app.electron) expect(await page.evaluate(() => Notification.permission)).toBe('granted');
  },
);

test(
  'the supervisor’s demo has the card, and our screens for Cisco’s gadgets',
  { tag: '@gadgets' },
  async ({ launch }) => {
    const { page } = await launch(['--demo']);
    const gadgets = new GadgetsPage(page);
    await gadgets.open();
    await expect(gadgets.inside('Customer card').getByText('No call.')).toBeVisible();
    await gadgets.tab('Home').click();
    await expect(gadgets.card('Live Data report')).toContainText('only in Cisco’s desktop');
    await button(gadgets.card('Team performance'), 'Open Floor').click();
    await expect(page.getByRole('heading', { name: 'Floor', level: 1 })).toBeAttached();
  },
);

test(
  'where Finesse does not send the layout, its page says so, and the export gives agents the gadgets',
  IN_BOTH_HOSTS,
  async ({ app, page, simulator, signIn, shell, gadgets }) => {
    const admin = new AdminPage(page);
    await signIn();
    await shell.open('Admin');
    await admin.submit(simulator);
    await admin.open('Desktop layout');
    await expect(admin.editor).toContainText('this Finesse does not send the layout');
    const buffer = Buffer.from(await exported(app, admin.button('Export the layout…')));

    await shell.open('Settings');
    const chooser = page.waitForEvent('filechooser');
    await button(gadgets.card('Gadgets'), 'Choose a layout file…').click();
    await (await chooser).setFiles({ name: 'ours.xml', mimeType: 'text/xml', buffer });
    await gadgets.open();
    await expect(gadgets.inside('Customer card').getByText('No call.')).toBeVisible();
  },
);

test('in the demo, a saved layout reaches the agent', IN_BOTH_HOSTS, async ({ launch }) => {
  const { page } = await launch(['--demo']);
  const [admin, gadgets] = [new AdminPage(page), new GadgetsPage(page)];
  await new Shell(page).open('Admin');
  await admin.open('Desktop layout');
  const xml = await admin.field('Layout XML').inputValue();
  await admin.fill({ 'Layout XML': xml.replace('<label>Customer<', '<label>Our CRM<') });
  await admin.save();
  await admin.button('As the agent').click();
  await expect(admin.screen).toBeHidden();
  await gadgets.open();
  await expect(gadgets.tab('Our CRM')).toBeVisible();
});

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { escapeXML } from '@xmpp/xml';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FailureError } from '../common/failure';
import { layoutInFile } from '../main/desk/gadgets/layout-file';
import { GadgetProxy } from '../main/desk/gadgets/proxy';
import { Plan } from '../main/desk/gadgets/read-layout';
import { readSpec } from '../main/desk/gadgets/read-spec';
import sample from '../main/storage/samples/settings-v1-gadgets.json';
import { openSettings } from '../main/storage/settings';
import { gadgetXml, layoutXml } from './support/gadget-files';
import { fetchAs, gadgetDesk } from './support/gadgets';
import { scratchFolder } from './support/scratch';
import { SUPERVISOR } from './support/world';

const LIBRARY = '/desktop/assets/js/finesse.js';

const file = (bytes: Buffer) => ({ file: { name: 'ours.xml', base64: bytes.toString('base64') } });

test('a layout gives tabs and columns, our screens for built-ins, and notes for the rest', () => {
  const { page, tabs } = new Plan().addLayout(
    `<finesseLayout xmlns="http://www.cisco.com/vtg/finesse"><version>1250.03</version><header/>
      <layout><role>Supervisor</role><page><gadget>/Other.xml</gadget></page></layout>
      <layout><role>Agent</role>
        <page><gadget>/desktop/gadgets/CallControl.jsp</gadget><gadget hidden="true">/Pop.xml</gadget></page>
        <tabs>
          <tab><id>a</id><icon>home</icon><label>finesse.container.tabs.agent.manageCallLabel</label><columns>
            <column><gadgets><gadget>/3rdpartygadget/files/Crm.xml?a=1&amp;b=2</gadget><later/></gadgets></column>
            <column><gadgets>
              <gadget>/desktop/scripts/js/queueStatistics.js</gadget>
              <gadget>https://cuic.test:8444/cuic/gadget/LiveData/LiveDataGadget.xml</gadget>
              <gadget>/3rdpartygadget/files/TeamPerformance.jsp</gadget>
            </gadgets></column>
          </columns></tab>
          <tab><id>empty</id></tab>
          <tab><id>a</id><label>CRM</label><gadgets><gadget>/Crm.xml</gadget></gadgets></tab>
        </tabs>
      </layout></finesseLayout>`,
    'AGENT',
  );
  expect(page).toMatchObject([{ kind: 'gadget', name: 'Pop', hidden: true }]);
  expect(tabs).toMatchObject([
    {
      id: 'a',
      label: 'Manage call',
      columns: [
        [{ kind: 'gadget', name: 'Crm' }],
        [
          { kind: 'built-in', screen: 'queues' },
          { kind: 'unsupported', why: expect.stringContaining('Live Data') },
          { kind: 'unsupported', why: expect.stringContaining('JSP') },
        ],
      ],
    },
    { id: expect.not.stringMatching(/^a$/), label: 'CRM' },
  ]);
});

test.each([
  ['/3rdpartygadget/files/livedata/Wall.xml', 'gadget'],
  ['/3rdpartygadget/files/cuic/Report.xml', 'gadget'],
  ['https://crm.test/livedata/Wall.xml', 'gadget'],
  ['https://crm.test/desktop/CallHistory.xml', 'gadget'],
  ['https://crm.test/desktop/gadgets/CallControl.xml', 'gadget'],
  ['https://crm.test/gadgets/Crm.jsp', 'gadget'],
  ['/desktop/gadgets/CallHistory.xml', 'built-in'],
  ['https://finesse.test/desktop/gadgets/TeamPerformance.jsp', 'built-in'],
  ['https://cuic.test:8444/cuicui/gadget/LiveData/LiveDataGadget.xml', 'unsupported'],
])('%s is of the kind %s', (address, kind) => {
  expect(new Plan().addUrls([address]).tabs[0].columns).toMatchObject([[{ kind }]]);
});

const BARE = layoutXml({ One: ['/Crm.xml?a=1&b=2'] });
const wrapped = (inner: string, root = 'LayoutConfig') =>
  `<?xml version="1.0"?><${root}><uri>/finesse/api/x</uri><layoutxml>\n${inner}</layoutxml></${root}>`;

test.each([
  ['escaped', wrapped(escapeXML(`<?xml version="1.0"?>${BARE}`))],
  ['escaped once too often', wrapped(escapeXML(BARE.replaceAll('&', '&amp;')))],
  ['nested', wrapped(BARE, 'TeamLayoutConfig')],
  ['nested with its declaration', wrapped(`<?xml version="1.0"?>${BARE}`)],
  ['in CDATA', wrapped(`<![CDATA[${BARE}]]>`)],
  ['copied from between the tags', escapeXML(BARE)],
])('a layout file may be as the API gives it: %s', (_, text) => {
  const xml = layoutInFile('ours.xml', Buffer.from(text));
  expect(new Plan().addLayout(xml, 'AGENT').addresses).toEqual(['/Crm.xml?a=1&b=2']);
});

test('a team’s reply with no layout in it says so', () => {
  const text = '<TeamLayoutConfig><useDefault>true</useDefault><layoutxml/></TeamLayoutConfig>';
  expect(() => layoutInFile('ours.xml', Buffer.from(text))).toThrow('uses the default layout');
});

test('the team’s layout is used where it is served, for the user’s role', async () => {
  const { desktop, view } = await gadgetDesk({
    release: '12.6',
    quirks: { teamLayout: true },
    account: SUPERVISOR,
  });
  expect(desktop.state.gadgets.layout).toMatchObject({
    source: 'team',
    problem: null,
    tabs: [{ label: 'Home' }, { label: 'Customer' }],
  });
  const [id] = Object.keys(desktop.state.gadgets.views);
  await desktop.until(() => view(id).frameUrl);
  expect(view(id).title).toBe('Customer card');
});

test('on 11.5 the settings apply, and what is not valid changes nothing', async () => {
  const { desktop, run, probe } = await gadgetDesk();
  expect(desktop.state.gadgets).toMatchObject({
    layout: { source: 'settings', tabs: [], problem: null },
    views: {},
  });

  const xml = layoutXml({ Zoë: [probe] });
  await run('setLayoutFile', file(Buffer.from(`\uFEFF${xml}`, 'utf16le')));
  await run('setGadgetAddresses', { urls: [probe], allowedHosts: [] });
  await desktop.until(() => desktop.state.gadgets.layout.tabs.length === 2);
  expect(desktop.state.gadgets.layout.tabs).toMatchObject([
    { label: 'Zoë' },
    { label: 'My gadgets' },
  ]);

  const refusals = [
    await run('setLayoutFile', file(Buffer.from('<Module/>'))),
    await run('setLayoutFile', file(Buffer.from(xml.replaceAll('<role>', '<role>Chief ')))),
    await run('setLayoutFile', file(Buffer.alloc(200_000, ' '))),
    await run('setGadgetAddresses', { urls: ['file:///gadget.xml'], allowedHosts: [] }),
    await run('setGadgetAddresses', { urls: [], allowedHosts: ['*'] }),
  ];
  expect(refusals.map(({ failure }) => failure.message)).toEqual(
    [
      'not <finesseLayout>',
      'names no gadget',
      'larger than 128 KiB',
      'file:///gadget.xml',
      'not a host',
    ].map((words) => expect.stringContaining(words)),
  );
  expect(desktop.settings.current.gadgets).toEqual({
    layoutFile: { name: 'ours.xml', xml },
    urls: [probe],
    allowedHosts: [],
  });
});

test('gadget settings of version 1 open whole', async () => {
  const folder = await scratchFolder();
  await writeFile(join(folder, 'settings.json'), JSON.stringify(sample));
  expect(await openSettings(folder)).toMatchObject({ problem: null, current: sample });
});

test('the default view’s content is chosen, however its list of views is spaced', async () => {
  const views = [`canvas,${' '.repeat(500_000)}profile`, 'canvas , home', 'homely', 'default', ''];
  const contents = views.map((view, index) => `<Content view="${view}">${index}</Content>`);
  const xml = `<Module>${contents.join('')}</Module>`;
  const { content } = await readSpec(xml, { language: 'en', country: '' }, async () => '');
  expect(content).toEqual({ html: '134' });
});

test('a gadget gets its preferences and messages, and files from beside it', async () => {
  const { crm, load, view, probe } = await gadgetDesk();
  const picture = Buffer.from([0x89, 0x50, 0xff, 0x00, 0xfe]);
  const bundle = (messages: string) => `<messagebundle>${messages}</messagebundle>`;
  Object.assign(crm.files, {
    '/g/Probe.xml': gadgetXml(
      '<p>__MSG_hello__ __MSG_bye__ __UP_queue__ __UP_colour__ __UP_id__</p>',
      `<ModulePrefs title="__MSG_hello__" height="77">
        <Locale messages="all.xml"/><Locale lang="fr" messages="fr.xml"/><Locale lang="de" messages="none.xml"/>
      </ModulePrefs><UserPref name="colour" default_value="teal"/><UserPref name="queue" default_value="0"/>`,
    ),
    '/g/all.xml': bundle('<msg name="hello">Hello</msg><msg name="bye">Bye</msg>'),
    '/g/fr.xml': bundle('<msg name="hello">Allô</msg>'),
    '/g/logo.png': picture,
  });
  await load([`${probe}?up_queue=${encodeURIComponent('</script>')}&up_id=9`]);
  expect(view()).toMatchObject({ title: 'Allô', height: 77 });

  const { frameUrl } = view();
  const page = (await fetchAs(frameUrl)).text;
  expect(page).toContain('<p>Allô Bye &#60;/script&#62; teal 1002</p>');
  expect(page.match(/<\/script>/g)).toHaveLength(2);
  expect((await fetchAs(frameUrl, '/g/logo.png')).bytes).toEqual(picture);
  expect((await fetchAs(frameUrl, '/3rdpartygadget/files/layout.xml')).text).toContain(
    'finesseLayout',
  );
});

test('a gadget that cannot be loaded says why, and a reload or a failover tries again', async () => {
  const { world, crm, desktop, load, run, view } = await gadgetDesk();
  crm.files['/page.xml'] = '<html></html>';
  await load([`${crm.url}/late.xml`, `${crm.url}/page.xml`]);
  expect([view('1'), view('2')]).toMatchObject([
    { status: 'failed', note: 'The server answered 404 for /late.xml.' },
    { status: 'failed', note: expect.stringContaining('not a gadget') },
  ]);
  crm.files['/late.xml'] = gadgetXml('');
  await run('reloadGadget', { gadgetId: '1' });
  await desktop.until(() => view().frameUrl);
  const { title, frameUrl } = view();
  expect(title).toBe('Probe');

  crm.files['/page.xml'] = gadgetXml('');
  await world.post('/nodes/A/crash');
  await desktop.until(() => view('2').frameUrl);
  expect(view().frameUrl).toBe(frameUrl);
});

test('a gadget that missed a script in an outage is reloaded, and one that missed data is not', async () => {
  const { world, desktop, load, probe, view } = await gadgetDesk();
  await load([probe, probe, probe, probe]);
  const frameUrls = () => ['1', '2', '3', '4'].map((id) => view(id).frameUrl);
  const before = frameUrls();
  await world.post('/nodes/B/crash');
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.state.connection.outage);
  const replies = await Promise.all([
    fetchAs(before[0], '/desktop/library', { 'sec-fetch-dest': 'script' }),
    fetchAs(before[1], `${LIBRARY}?_=1`, { 'sec-fetch-dest': 'empty' }),
    fetchAs(before[2], '/finesse/api/User/1002', { 'sec-fetch-dest': 'empty' }),
    fetchAs(before[3], '/g/absent.js', { 'sec-fetch-dest': 'script' }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([503, 503, 503, 404]);

  await world.post('/nodes/B/restore');
  await desktop.until(() => !desktop.state.connection.outage && frameUrls().every(Boolean));
  expect(frameUrls().map((url, index) => url !== before[index])).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('a gadget is reloaded when its script fails only after the failover', async () => {
  const { world, desktop, load, probe, view } = await gadgetDesk();
  await load([probe]);
  const { frameUrl } = view();
  const send = vi.spyOn(GadgetProxy.prototype, 'send');
  onTestFinished(() => send.mockRestore());
  const asked = new Promise<(error: Error) => void>((resolve) =>
    send.mockImplementationOnce(() => new Promise((_, reject) => resolve(reject))),
  );
  const reply = fetchAs(frameUrl, LIBRARY);
  const fail = await asked;
  await world.post('/nodes/A/crash');
  await desktop.until(() => {
    const { status, active } = desktop.state.connection;
    return status === 'online' && active.url.startsWith(world.nodes[1].url);
  });
  fail(new FailureError('unreachable', 'No answer.'));
  expect(await reply).toMatchObject({ status: 502 });
  await desktop.until(() => view().frameUrl);
  expect(view().frameUrl).not.toBe(frameUrl);
});

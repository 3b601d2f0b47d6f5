import { expect, test } from 'vitest';
import { MINUTE } from '../runtime/clock';
import { AGENT, startBench } from '../testing/bench';

const PORTAL = '/finesse-dp/rest/DiagnosticPortal';
const REASON = { label: 'New', forAll: true };

test('only the administrator configures, and the administrator only reads as a user', async () => {
  const bench = await startBench({ release: '11.5' });
  for (const path of [
    '/Teams',
    '/LayoutConfig/default',
    '/Team/5000/LayoutConfig',
    `${PORTAL}/GetProductVersion`,
  ]) {
    expect((await bench.user().get(path)).refusal).toBe('401 Authorization Failure');
    expect((await bench.administrator().get(path)).status).toBe(200);
  }
  expect((await bench.administrator().get('/User/1002')).xml.User.loginId).toBe('1002');
  expect((await bench.administrator().setState('READY', {}, AGENT.id)).status).toBe(401);
});

test('five wrong passwords block the administrator for five minutes', async () => {
  const bench = await startBench();
  const forgetful = Object.assign(bench.administrator(), { password: 'wrong' });
  for (let tries = 0; tries < 5; tries++) await forgetful.get('/Teams');
  expect((await bench.administrator().get('/Teams')).status).toBe(401);
  expect((await bench.administrator(1).get(`${PORTAL}/GetProductVersion`)).status).toBe(401);
  bench.clock.advance(5 * MINUTE);
  expect((await bench.administrator().get('/Teams')).xml.Teams.Team).toHaveLength(4);
});

test.each([
  ['cce', 403],
  ['ccx', 200],
] as const)(
  'the secondary node of %s takes no writes, and answers a read with %i',
  async (platform, read) => {
    const secondary = (await startBench({ platform })).administrator(1);
    expect((await secondary.get('/WrapUpReasons')).status).toBe(read);
    expect((await secondary.post('WrapUpReason', REASON)).refusal).toBe('403 Forbidden');
  },
);

test('administration needs the web app, and not the CTI server', async () => {
  const bench = await startBench();
  await bench.control('/nodes/A/cti-down');
  expect((await bench.administrator().get('/SystemConfig')).status).toBe(200);
  await bench.control('/nodes/A/webapp-down');
  expect((await bench.administrator().get('/SystemConfig')).status).toBe(503);
});

test('the portal gives the version and the centre’s totals, on the secondary node too', async () => {
  const bench = await startBench({ release: '11.5' });
  const read = async (call: string) =>
    String((await bench.administrator(1).get(`${PORTAL}/${call}`)).bytes);
  await bench.control(`/agents/${AGENT.id}/call`);
  await bench.user().signIn();
  await bench.user().call('123');
  bench.clock.advance(MINUTE);
  const figures = await read('GetPerformanceInformation');
  expect(figures).toContain('Logged In Agents" Value="9"');
  expect(figures).toContain('Calls Received or Initiated" Value="2"');
  expect(figures).toContain('Calls Failed" Value="1"');
  expect(await read('GetProductVersion')).toContain('VersionString="11.5(1)"');
  await bench.control('/quirks', { productVersion: false });
  expect(await read('GetProductVersion')).toContain('Not Found');
});

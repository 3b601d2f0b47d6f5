import { escapeXML } from 'ltx';
import { expect, test } from 'vitest';
import { startBench } from '../testing/bench';
import type { Tree } from '../testing/read-xml';

const NOT_READY = '?category=NOT_READY';
const COACHING = { category: 'NOT_READY', code: 300, label: 'Coaching', forAll: false };

const layout = (tabs = '', role = 'Agent') =>
  `<finesseLayout xmlns="http://www.cisco.com/vtg/finesse"><layout><role>${role}</role><tabs>${tabs}</tabs></layout></finesseLayout>`;
const CRM = layout('<tab><id>crm</id><label>Sales &amp; CRM</label></tab>');

test('a team’s reason is listed and accepted only while it is assigned', async () => {
  const bench = await startBench();
  const [admin, agent] = [bench.administrator(), bench.user(1)];
  const uri = await admin.create('ReasonCode', COACHING);
  const use = () => agent.setState('NOT_READY', { reasonCodeId: uri.split('/').at(-1) ?? '' });
  const listed = async () =>
    String((await agent.get(`/User/1002/ReasonCodes${NOT_READY}`)).bytes).includes('Coaching');
  await agent.signIn();
  await admin.assign('ReasonCode', [uri], NOT_READY, '5001');
  expect([await listed(), (await use()).status]).toEqual([false, 400]);

  await admin.assign('ReasonCode', [uri], NOT_READY);
  await admin.assign('ReasonCode', [], '?category=LOGOUT');
  expect([await listed(), (await use()).status]).toEqual([true, 202]);
  expect((await agent.get('/User/1002')).xml.User.ReasonCode.label).toBe('Coaching');

  await admin.assign('ReasonCode', [], NOT_READY);
  expect([await listed(), (await use()).status]).toEqual([false, 400]);
});

test('bad assignments are refused, and a reason that is made global leaves its teams', async () => {
  const admin = (await startBench()).administrator();
  const uri = await admin.create('ReasonCode', COACHING);
  const refusal = async (uris: string[], query = NOT_READY, team?: string) =>
    (await admin.assign('ReasonCode', uris, query, team)).refusal;
  expect(await refusal([uri], '?category=LOGOUT')).toBe('400 Invalid Input');
  expect(await refusal([uri], '')).toBe('400 Parameter Missing');
  expect(await refusal([uri, uri])).toBe('400 Invalid Input');
  expect(await refusal(['/finesse/api/ReasonCode/1'])).toBe('400 Invalid Input');
  expect(await refusal([`${uri}0`])).toBe('400 Finesse API Error');
  expect(await refusal([uri], NOT_READY, '1')).toBe(
    '404 finesse.api.team.team_assignment_invalid_team',
  );
  expect(await refusal([uri])).toBeUndefined();
  for (const forAll of [true, false]) await admin.put(uri, { ReasonCode: { forAll } });
  expect((await admin.get(`/Team/5000/ReasonCodes${NOT_READY}`)).xml.ReasonCodes).toBe('');
});

test('a quirk holds wrap-up reasons to the team’s list', async () => {
  const bench = await startBench({ quirks: { wrapUpReasonMustBeListed: true } });
  const [admin, agent] = [bench.administrator(), bench.user(1)];
  const uri = await admin.create('WrapUpReason', { label: 'Upsold', forAll: false });
  await agent.signIn();
  const { dialogId } = await bench.control('/agents/1002/call', { answer: true });
  const use = () =>
    agent.actWith(dialogId, 'UPDATE_CALL_DATA', {
      mediaProperties: '<wrapUpReason>Upsold</wrapUpReason>',
    });
  expect((await use()).refusal).toBe('400 Invalid Input');
  await admin.assign('WrapUpReason', [uri]);
  expect((await use()).status).toBe(202);
});

test('workflows reach the agent in their order, twenty at most, without deleted actions', async () => {
  const bench = await startBench({ traffic: true });
  const admin = bench.administrator();
  const own = async () => (await bench.user(1).get('/User/1002/Workflows')).xml.Workflows.Workflow;
  const uris = [];
  for (let n = 0; n < 21; n++) {
    uris.unshift(
      await admin.create('Workflow', {
        name: `Flow ${n}`,
        TriggerSet: { type: 'SYSTEM', name: 'CALL_ARRIVES' },
        workflowActions: { WorkflowAction: { uri: '/finesse/api/WorkflowAction/2' } },
      }),
    );
  }
  expect((await admin.assign('Workflow', uris)).refusal).toBe('400 Maximum Exceeded');
  await admin.assign('Workflow', uris.slice(1));
  expect((await own()).map(({ uri }: Tree) => uri)).toEqual(uris.slice(1));
  expect((await own())[0].workflowActions.WorkflowAction.params.Param).toHaveLength(2);
  await admin.request('DELETE', '/WorkflowAction/2');
  expect((await own())[0].workflowActions).toBe('');
});

test('a team book is gone from a team that loses it', async () => {
  const bench = await startBench();
  await bench.administrator().assign('PhoneBook', []);
  const books = async (userId: string) =>
    (await bench.administrator().get(`/User/${userId}/PhoneBooks`)).xml.PhoneBooks.PhoneBook;
  expect([(await books('2001')).length, (await books('2002')).length]).toEqual([1, 2]);
});

test('a team’s desktop layout overrides the default', async () => {
  const bench = await startBench({ quirks: { teamLayout: true } });
  const admin = bench.administrator();
  const own = async () =>
    (await bench.user(1).get('/TeamResource/5000/LayoutConfig')).xml.TeamLayoutConfig;
  const setOwn = (TeamLayoutConfig: Tree) =>
    admin.put('/Team/5000/LayoutConfig', { TeamLayoutConfig });
  await admin.put('/LayoutConfig/default', { LayoutConfig: { layoutxml: escapeXML(CRM) } });
  expect(await own()).toMatchObject({ useDefault: 'true', layoutxml: CRM });
  await setOwn({ useDefault: false, layoutxml: layout('', 'Supervisor') });
  expect(await own()).toMatchObject({
    useDefault: 'false',
    layoutxml: expect.stringContaining('Supervisor'),
  });

  await setOwn({ useDefault: true, layoutxml: 'ignored' });
  await bench.control('/layout', { xml: `<?xml version="1.0"?>${layout()}` }, 'PUT');
  await bench.control('/quirks', { layoutXml: 'nested' });
  expect((await own()).layoutxml).toEqual({
    finesseLayout: { layout: { role: 'Agent', tabs: '' } },
  });
});

test.each([
  CRM.replace('</tabs>', '</tab></tabs>'),
  CRM.replace('&amp;', '&'),
  CRM.replace('cisco.com', 'example.com'),
  layout('', 'Manager'),
  layout('<tab><id>a</id></tab>'),
  layout(`<tab><id>a</id><label>A</label><columns>${'<column/>'.repeat(5)}</columns></tab>`),
])('bad desktop layout %# is refused', async (xml) => {
  const admin = (await startBench()).administrator();
  const reply = await admin.put('/LayoutConfig/default', {
    LayoutConfig: { layoutxml: escapeXML(xml) },
  });
  expect(reply.refusal).toBe('400 Invalid Input');
});

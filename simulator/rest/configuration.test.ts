import { expect, test } from 'vitest';
import { startBench, type RestReply } from '../testing/bench';
import type { Tree } from '../testing/read-xml';

function contactsIn({ xml }: RestReply): Tree[] {
  return xml.PhoneBooks.PhoneBook.flatMap((book: Tree) => book.contacts.Contact ?? []);
}

test.each([
  ['11.5', undefined, 1500],
  ['12.6', 'true', 1600],
] as const)(
  '%s serves reasons, layouts and as many contacts as it can',
  async (release, uiEditable, contacts) => {
    const user = (await startBench({ release, contacts: 1600 })).user();
    const read = async (name: string) => (await user.get(`/User/1001/${name}`)).xml[name];
    expect((await read('WrapUpReasons')).WrapUpReason[4].label).toBe('Billing & refunds');
    expect((await read('MediaPropertiesLayouts')).MediaPropertiesLayout).toMatchObject([
      { type: 'DEFAULT' },
      { type: 'CUSTOM' },
      { type: 'CUSTOM' },
    ]);
    expect((await read('MediaPropertiesLayout')).column[0].entry[1].uiEditable).toBe(uiEditable);
    expect(contactsIn(await user.get('/User/1001/PhoneBooks'))).toHaveLength(contacts);
    expect((await user.get('/User/1002/WrapUpReasons')).status).toBe(401);
  },
);

test('phone books can need a range', async () => {
  const user = (await startBench({ quirks: { phoneBooksNeedRange: true } })).user();
  const read = (Range: string) =>
    user.request('GET', '/User/1001/PhoneBooks', undefined, { Range });
  expect((await user.get('/User/1001/PhoneBooks')).refusal).toBe('400 Parameter Missing');
  expect((await read('objects=1-6000')).status).toBe(200);
  expect((await read('objects=41-50')).status).toBe(416);
  const part = await read('objects=5-14');
  expect([part.status, contactsIn(part).length]).toEqual([206, 10]);
});

test('the demo’s workflows are expanded, and pop a page that shows call data as text', async () => {
  const user = (await startBench({ traffic: true })).user(1, 1);
  const [, gold] = (await user.get('/User/1002/Workflows')).xml.Workflows.Workflow;
  expect(gold.TriggerSet).toMatchObject({
    name: 'CALL_ARRIVES',
    triggers: { Trigger: { length: 4 } },
  });
  const { value } = gold.workflowActions.WorkflowAction.params.Param.find(
    ({ name }: Tree) => name === 'path',
  );
  expect(new URL(value).origin).toBe(user.url);
  const page = await (await fetch(value.replace('${callVariable1}', '%3Cb%3E'))).text();
  expect(page).toContain('<h1>&lt;b&gt;</h1>');
});

test('without traffic there are no workflows until some are set', async () => {
  const bench = await startBench();
  const read = async () => (await bench.user().get('/User/1001/Workflows')).xml.Workflows;
  expect(await read()).toBe('');
  await expect(bench.control('/workflows', { xml: '<Workflow/>' })).rejects.toThrow('400 xml:');
  await bench.control('/workflows', {
    xml: '<Workflows><Workflow><name>Mine</name></Workflow></Workflows>',
  });
  expect(await read()).toEqual({ Workflow: [{ name: 'Mine' }] });
});

test('TeamResource serves a team’s share to its members, from 12.6', async () => {
  const [later, earlier] = [
    await startBench({ traffic: true }),
    await startBench({ release: '11.5' }),
  ];
  const lists = [
    'ReasonCodes',
    'WrapUpReasons',
    'MediaPropertiesLayouts',
    'PhoneBooks',
    'Workflows',
  ];
  for (const list of lists) {
    const path = `/TeamResource/5000/${list}?category=ALL`;
    const { status, xml } = await later.user(1).get(path);
    expect([status, Object.values(xml)]).toEqual([200, [expect.any(Object)]]);
    expect((await later.user(1).get(path.replace('5000', '5001'))).status).toBe(401);
    expect((await earlier.user(1).get(path)).status).toBe(404);
  }
  // This user supervises the team, and is not in it.
  expect((await later.user(0).get('/TeamResource/5001/Workflows')).status).toBe(401);
  expect((await later.user(1).get('/TeamResource/5000/LayoutConfig')).status).toBe(404);
});

test('TeamResource serves contacts by range', async () => {
  const user = (await startBench()).user(1);
  const read = (Range: string) =>
    user.request('GET', '/TeamResource/5000/PhoneBooks', undefined, { Range });
  const part = await read('objects=31-6030');
  expect([part.status, part.headers.get('Content-Range'), contactsIn(part).length]).toEqual([
    206,
    'objects 31-40/40',
    10,
  ]);
  for (const range of ['objects=1-6001', 'objects=0-5', 'objects=9-3', 'bytes=1-5']) {
    expect((await read(range)).status).toBe(416);
  }
});

test('a client log is taken within its limit, under the user’s own id', async () => {
  const bench = await startBench();
  const post = (logData: string, id = '1001') =>
    bench.user().write('POST', `/User/${id}/ClientLog`, 'ClientLog', { logData });
  expect((await post('&amp;'.repeat(1_048_576))).status).toBe(202);
  expect((await post('x'.repeat(1_048_577))).refusal).toBe('400 Invalid Input');
  expect((await post('x', '1002')).refusal).toBe('401 Invalid Authorization User Specified');
  expect((await bench.user().get('/User/1001/ClientLog')).status).toBe(405);
  expect(await bench.control('/client-logs', undefined, 'GET')).toMatchObject([
    { node: 'A', userId: '1001', logData: '&'.repeat(1_048_576) },
  ]);
});

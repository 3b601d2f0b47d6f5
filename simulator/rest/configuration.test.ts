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

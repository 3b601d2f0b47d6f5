import { describe, expect, test } from 'vitest';
import { startBench } from '../testing/bench';
import type { Tree } from '../testing/read-xml';

const long = (length: number) => 'x'.repeat(length);
const times = <T>(count: number, item: T) => Array.from({ length: count }, () => item);
const params = (values: object) => ({
  Param: Object.entries(values).map(([name, value]) => ({ name, value })),
});

const entry = { displayName: 'Tier', mediaProperty: 'user.tier' };
const condition = {
  Variable: { name: 'DNIS', type: 'SYSTEM' },
  comparator: 'IS_EQUAL',
  value: '1',
};
const when = (...Condition: object[]) => ({
  ConditionSet: { applyMethod: 'ANY', conditions: { Condition } },
});
const request = {
  method: 'PUT',
  location: 'FINESSE',
  path: '/finesse/api/Dialog/1',
  contentType: 'text/xml',
};

interface Sample {
  kind: string;
  under?: string;
  make(n: number): Tree;
  /** How many more fit beside the defaults. */
  room: number;
  duplicate?: string;
  missing: string[];
  invalid: Tree[];
}

const SAMPLES: Sample[] = [
  {
    kind: 'ReasonCode',
    make: (n) => ({ label: `R${n}`, category: 'LOGOUT', code: String(300 + n), forAll: 'true' }),
    room: 98,
    duplicate: 'Finesse API Error',
    missing: ['category', 'code', 'label', 'forAll'],
    invalid: [
      { code: 0 },
      { code: 65_536 },
      { code: '1.5' },
      { label: long(41) },
      { forAll: 'yes' },
    ],
  },
  {
    kind: 'WrapUpReason',
    make: (n) => ({ label: `W${n}`, forAll: 'true' }),
    room: 94,
    duplicate: 'Finesse API Error',
    missing: ['label', 'forAll'],
    invalid: [{ label: 'é'.repeat(20) }, { label: 'a\u0001b' }],
  },
  {
    kind: 'MediaPropertiesLayout',
    make: (n) => ({
      name: `L${n}`,
      header: { entry },
      column: [{ entry: [entry] }, { entry: [entry] }],
    }),
    room: 197,
    duplicate: 'Finesse API Error',
    missing: ['name', 'header'],
    invalid: [
      { name: long(41) },
      { description: long(129) },
      { column: times(3, '') },
      { column: { entry: times(11, entry) } },
      { header: { entry: [entry, entry] } },
      { header: { entry: { ...entry, displayName: long(51) } } },
      { header: { entry: { mediaProperty: 'BACustomerNumber' } } },
    ],
  },
  {
    kind: 'PhoneBook',
    make: (n) => ({ name: `B${n}`, type: 'GLOBAL' }),
    room: 9,
    duplicate: 'Finesse API Error',
    missing: ['name', 'type'],
    invalid: [{ name: long(65) }, { type: 'OWN' }],
  },
  {
    kind: 'Contact',
    under: '/PhoneBook/2',
    make: (n) => ({ firstName: `C${n}`, phoneNumber: '+012' }),
    room: 3,
    missing: ['phoneNumber'],
    invalid: [{ phoneNumber: long(33) }, { lastName: long(129) }],
  },
  {
    kind: 'Workflow',
    make: (n) => ({
      name: `F${n}`,
      TriggerSet: { type: 'SYSTEM', name: 'CALL_ENDS' },
      ...when(condition),
    }),
    room: 100,
    duplicate: 'Database constraint violation',
    missing: ['name', 'TriggerSet'],
    invalid: [
      { name: long(41) },
      { TriggerSet: { type: 'SYSTEM', name: 'CALL_DANCES' } },
      when(...times(6, condition)),
      when({ ...condition, comparator: 'RHYMES_WITH' }),
      when({ ...condition, Variable: { name: 'mine', type: 'SYSTEM' } }),
      when({ ...condition, Variable: { name: 'DNIS', type: 'CUSTOM', node: '//a' } }),
    ],
  },
  {
    kind: 'WorkflowAction',
    make: (n) => ({
      name: `A${n}`,
      type: 'HTTP_REQUEST',
      handledBy: 'OTHER',
      params: params({ ...request, body: '' }),
      actionVariables: {
        ActionVariable: { name: 'mine', type: 'CUSTOM', node: '//a', testValue: '7' },
      },
    }),
    room: 100,
    duplicate: 'Finesse API Error',
    missing: ['name', 'type', 'handledBy', 'params', 'actionVariables'],
    invalid: [
      { name: long(65) },
      { params: params({ ...request, method: 'GET' }) },
      { params: params({ ...request, path: 'https://example.com/' }) },
      { params: params({ ...request, body: '&lt;a&gt;' }) },
      { type: 'BROWSER_POP', params: params({ path: 'a', windowName: long(41) }) },
      { actionVariables: { ActionVariable: times(6, condition.Variable) } },
    ],
  },
];

describe.each(SAMPLES)('$kind', ({ kind, under = '', make, room, duplicate, missing, invalid }) => {
  test('is created, listed, changed and deleted', async () => {
    const admin = (await startBench()).administrator();
    const list = async () => String((await admin.get(`${under}/${kind}s?category=LOGOUT`)).bytes);
    const uri = await admin.create(kind, make(1), under);
    expect(await list()).toContain(`<uri>${uri}</uri>`);
    expect((await admin.put(uri, { [kind]: make(2) })).status).toBe(200);
    expect([(await admin.get(uri)).xml[kind]].flat()).toMatchObject([{ ...make(2), uri }]);
    expect((await admin.put(uri, { [kind]: '' })).refusal).toBe('400 Parameter Missing');
    expect((await admin.request('DELETE', uri)).status).toBe(200);
    expect(await list()).not.toContain(`<uri>${uri}</uri>`);
    expect((await admin.get(uri)).refusal).toBe('404 Not Found');
    expect(await admin.create(kind, make(1), under)).not.toBe(uri);
  });

  test('has its fields checked', async () => {
    const admin = (await startBench()).administrator();
    const post = (changes: Tree) => admin.post(kind, { ...make(1), ...changes }, under);
    for (const field of missing) {
      expect((await post({ [field]: undefined })).xml.ApiErrors.ApiError).toMatchObject({
        ErrorType: 'Parameter Missing',
        ErrorData: field,
      });
    }
    for (const changes of invalid) {
      expect((await post(changes)).refusal, JSON.stringify(changes)).toBe('400 Invalid Input');
    }
    await post({});
    expect((await post({})).refusal).toBe(duplicate && `400 ${duplicate}`);
  });

  test('is limited in number, and can still be changed at the limit', async () => {
    const admin = (await startBench({ release: '11.5', contacts: 1506 })).administrator();
    let uri = '';
    for (let n = 0; n < room; n++) uri = await admin.create(kind, make(n), under);
    expect((await admin.post(kind, make(room), under)).refusal).toBe('400 Maximum Exceeded');
    expect((await admin.put(uri, { [kind]: make(room) })).status).toBe(200);
  });
});

test('a reason’s code is unique in its category, and lower on CCX', async () => {
  const admin = (await startBench({ platform: 'ccx' })).administrator();
  const post = (category: string, code: number) =>
    admin.post('ReasonCode', { category, code, label: 'New', forAll: false });
  expect((await post('NOT_READY', 101)).refusal).toBe('400 Finesse API Error');
  expect((await post('NOT_READY', 1000)).refusal).toBe('400 Invalid Input');
  expect((await post('LOGOUT', 101)).status).toBe(200);
  expect((await admin.get('/ReasonCodes')).refusal).toBe('400 Parameter Missing');
});

test('a partial update keeps the rest, and the last of a repeated tag counts', async () => {
  const admin = (await startBench({ traffic: true })).administrator();
  await admin.put('/ReasonCode/1', { ReasonCode: { label: ['Tea', 'Coffee'] } });
  expect((await admin.get('/ReasonCode/1')).xml.ReasonCode).toMatchObject({
    label: 'Coffee',
    code: '101',
  });
  const [before] = (await admin.get('/Workflow/2')).xml.Workflow;
  await admin.put('/Workflow/2', { Workflow: { name: 'Renamed' } });
  expect((await admin.get('/Workflow/2')).xml.Workflow).toEqual([{ ...before, name: 'Renamed' }]);
  expect(Object.keys(before.workflowActions.WorkflowAction).sort()).toEqual([
    'name',
    'type',
    'uri',
  ]);
});

test('every default object can be written back as it was read', async () => {
  const admin = (await startBench({ traffic: true })).administrator();
  const paths = [
    ...[
      'ReasonCode',
      'WrapUpReason',
      'MediaPropertiesLayout',
      'PhoneBook',
      'Workflow',
      'WorkflowAction',
    ].flatMap((kind) => [`/${kind}/1`, `/${kind}/2`]),
    ...[
      '/MediaPropertiesLayout/3',
      '/MediaPropertiesLayout/default',
      '/PhoneBook/1/Contact/1',
      '/Team/5000/Workflows',
    ],
    ...[
      '/LayoutConfig/default',
      '/Team/5000/LayoutConfig',
      '/SystemConfig',
      '/ClusterConfig',
      '/EnterpriseDatabaseConfig',
    ],
  ];
  for (const path of paths) {
    const { bytes, xml } = await admin.get(path);
    expect((await admin.request('PUT', path, bytes)).status, path).toBe(200);
    expect((await admin.get(path)).xml).toEqual(xml);
  }
});

test('the default call variable layout cannot be deleted', async () => {
  const admin = (await startBench()).administrator();
  expect((await admin.request('DELETE', '/MediaPropertiesLayout/default')).status).toBe(405);
  expect((await admin.request('DELETE', '/MediaPropertiesLayout/1')).status).toBe(400);
});

test('quirks change how a new object and an unknown id are answered', async () => {
  const bench = await startBench({ quirks: { createdReply: '201', unknownIdStatus: 400 } });
  const post = (label: string) =>
    bench.administrator().post('WrapUpReason', { label, forAll: true });
  expect((await post('One')).status).toBe(201);
  await bench.control('/quirks', { createdReply: 'no-location' });
  expect((await post('Two')).headers.has('Location')).toBe(false);
  expect((await bench.administrator().get('/Workflow/9')).refusal).toBe('400 Finesse API Error');
});

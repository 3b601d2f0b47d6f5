import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import type { Fields } from '../main/xml/write';
import { action, condition, pop, workflow, workflowsBody } from './support/workflows';
import { AGENT, SUPERVISOR, virtualWorld, type WorldOptions } from './support/world';

async function withWorkflows(workflows: Fields[], options?: WorldOptions) {
  const world = await virtualWorld(options);
  await world.post('/workflows', workflowsBody(...workflows));
  const received: { method?: string; url?: string; headers: object; body: string }[] = [];
  const crm = createServer(async (request, response) => {
    received.push({
      method: request.method,
      url: request.url,
      headers: request.headers,
      body: await text(request),
    });
    response
      .writeHead(request.url === '/moved' ? 307 : 200, {
        Location: '/elsewhere',
        Connection: 'close',
      })
      .end();
  });
  await world.network.listen('crm.test', 80, (socket) => crm.emit('connection', socket));

  const desktop = await world.desktop(AGENT).signIn();
  async function ring(variables?: Record<string, string>, answer = false) {
    const { dialogId } = await world.post('/agents/1002/call', {
      from: '2025550142',
      variables,
      answer,
    });
    await world.advance(500);
    return dialogId as string;
  }
  const fired = () => desktop.state.workflowRuns.map((run) => run.workflow).reverse();
  return { world, desktop, ring, fired, received };
}

const TRIGGERS = [
  'CALL_ARRIVES',
  'CALL_ANSWERED',
  'CALL_ENDS',
  'CALL_IS_MADE',
  'CALL_IS_PREVIEWED',
];
const ONE_FOR_EACH = TRIGGERS.map((name) => workflow(name, name, [pop('http://crm.test/')]));

describe.each(['cce', 'ccx'] as const)('on %s', (platform) => {
  test('each trigger fires once a call, also across a failover', async () => {
    const { world, desktop, ring, fired } = await withWorkflows(ONE_FOR_EACH, {
      platform,
      quirks: { duplicateEvents: true },
    });
    const dialogId = await ring();
    for (const step of ['ANSWER', 'HOLD', 'RETRIEVE'] as const)
      await desktop.run('controlCall', { dialogId, action: step });
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    await world.post('/agents/1002/hang-up');
    await world.advance(200_000);
    expect(fired()).toEqual(['CALL_ARRIVES', 'CALL_ANSWERED', 'CALL_ENDS']);

    await desktop.run('makeCall', { number: '5550199' });
    await world.advance(500);
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
    await world.post('/agents/1002/preview');
    await world.advance(500);
    expect(fired().slice(3)).toEqual(['CALL_IS_MADE', 'CALL_ENDS', 'CALL_IS_PREVIEWED']);
  });
});

test('a call that ends unseen, or is deleted while ringing, still ends', async () => {
  const { world, ring, fired } = await withWorkflows([ONE_FOR_EACH[2]]);
  await ring();
  await world.post('/agents/1002/abandon');
  await world.advance(500);
  expect(fired()).toEqual(['CALL_ENDS']);

  await world.advance(5_000);
  const before = fired().length;
  await world.post('/agents/1002/settings', { wrapUpOnIncoming: 'NOT_ALLOWED' });
  await ring({}, true);
  await world.post('/nodes/A/blackhole');
  await world.post('/agents/1002/hang-up');
  await world.advance(20_000);
  expect(fired()).toHaveLength(before + 1);
});

test('restarting the desktop in mid-call repeats nothing', async () => {
  const { world, desktop, ring } = await withWorkflows(ONE_FOR_EACH);
  await ring({}, true);
  await desktop.close();
  const restarted = await world.desktop(AGENT).signIn();
  await world.post('/agents/1002/hold');
  await world.post('/agents/1002/hang-up');
  await world.advance(500);
  expect(restarted.state.workflowRuns.map((run) => run.workflow)).toEqual(['CALL_ENDS']);
});

test('the first call to match owns the engine, and one that matched nothing does not', async () => {
  const made = workflow('made', 'CALL_IS_MADE', [pop('http://crm.test/')]);
  const gold = workflow(
    'gold',
    'CALL_ARRIVES',
    [pop('http://crm.test/')],
    [condition('callVariable1', 'IS_EQUAL', 'gold')],
  );
  for (const [callVariable1, expected] of [
    ['gold', ['gold']],
    ['tin', ['made']],
  ] as const) {
    const { world, desktop, ring, fired } = await withWorkflows([made, gold]);
    const dialogId = await ring({ callVariable1 }, true);
    await desktop.run('consult', { dialogId, number: '5001' });
    await world.advance(2_000);
    await world.post(`/dialogs/${dialogId}/end`);
    await world.advance(2_000);
    expect(fired()).toEqual(expected);
  }
});

test('a transfer that completes while ringing pops once, and does not end early', async () => {
  const { world, fired } = await withWorkflows(ONE_FOR_EACH);
  await world.post('/agents/1002/transfer-in');
  await world.advance(500);
  expect(fired()).toEqual(['CALL_ARRIVES']);
});

describe.each([
  { platform: 'cce', release: '11.5' },
  { platform: 'ccx', release: '12.6' },
] as const)('the receiver of a consultation on $platform $release', (options) => {
  async function consulted(workflows: Fields[]) {
    const { world, desktop, fired } = await withWorkflows(workflows, options);
    const sender = await world.desktop(SUPERVISOR).signIn();
    const { dialogId } = await world.post('/agents/1001/call', {
      from: '2025550142',
      variables: { callVariable1: 'Ada' },
      answer: true,
    });
    await world.advance(500);
    await sender.run('consult', { dialogId, number: '4002' });
    await desktop.until(() => desktop.dialogs.length);
    const consultId = desktop.dialogs[0].id;
    await desktop.run('controlCall', { dialogId: consultId, action: 'ANSWER' });
    await world.advance(500);
    async function finish(step: 'TRANSFER' | 'CONFERENCE' | 'DROP') {
      await sender.run('controlCall', {
        dialogId: step === 'DROP' ? consultId : dialogId,
        action: step,
      });
      await world.advance(5_000);
    }
    return { world, desktop, fired, finish };
  }
  const page = [pop('http://crm.test/${callVariable1}?call=${dialogId}')];
  const EACH = TRIGGERS.slice(0, 3).map((name) => workflow(name, name, page));

  test.each(['TRANSFER', 'CONFERENCE'] as const)('gets each pop once with a %s', async (step) => {
    const { world, desktop, fired, finish } = await consulted(EACH);
    await finish(step);
    await world.post('/agents/1002/hold');
    await world.post('/agents/1002/retrieve');
    await world.advance(500);
    expect(fired()).toEqual(['CALL_ARRIVES', 'CALL_ANSWERED']);
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
    await world.advance(5_000);
    expect(fired().slice(2)).toEqual(['CALL_ENDS']);
  });

  test('gets the end of a consultation that hands nothing over', async () => {
    const { fired, finish } = await consulted(EACH);
    await finish('DROP');
    expect(fired()).toEqual(['CALL_ARRIVES', 'CALL_ANSWERED', 'CALL_ENDS']);
  });

  test('gets the customer’s page if the consultation’s was the colleague’s', async () => {
    const byNumber = workflow('w', 'CALL_ARRIVES', [pop('http://crm.test/${fromAddress}')]);
    const { desktop, finish } = await consulted([byNumber]);
    await finish('TRANSFER');
    expect(desktop.pops.map(({ url }) => url)).toEqual([
      'http://crm.test/4001',
      'http://crm.test/2025550142',
    ]);
  });
});

test('the first workflow that holds runs, and the log says why', async () => {
  const page = [pop('http://crm.test/')];
  const tier = '//Dialog/mediaProperties/callvariables/CallVariable/name[.="user.tier"]/../value';
  const { desktop, ring } = await withWorkflows([
    workflow('no actions', 'CALL_ARRIVES', []),
    workflow('all', 'CALL_ARRIVES', page, [
      condition('callVariable1', 'IS_NOT_EMPTY'),
      condition('absent', 'IS_NOT_EMPTY'),
    ]),
    workflow('broken', 'CALL_ARRIVES', page, [condition('x', 'IS_EMPTY', '', '//[')]),
    workflow(
      'any',
      'CALL_ARRIVES',
      page,
      [condition('absent', 'IS_EQUAL', 'x'), condition('tier', 'IS_IN_LIST', 'tin, gold', tier)],
      'ANY',
    ),
    workflow('later', 'CALL_ARRIVES', page),
  ]);
  await ring({ callVariable1: 'Ada', 'user.tier': 'gold' });
  expect(desktop.state.workflowRuns).toMatchObject([
    {
      workflow: 'any',
      trigger: 'A call arrived',
      number: '2025550142',
      because: ['tier is one of “tin, gold”'],
    },
  ]);
  expect(desktop.state.notices).toMatchObject([{ message: expect.stringContaining('“broken”') }]);
});

test.each([
  ['callVariable1', 'IS_EQUAL', ' Ada Okafor ', true],
  ['CallVariable1', 'IS_NOT_EQUAL', 'Ada Okafor', false],
  ['callVariable1', 'CONTAINS', 'a O', true],
  ['callVariable1', 'BEGINS_WITH', 'Okafor', false],
  ['callVariable1', 'ENDS_WITH', 'Okafor', true],
  ['fromAddress', 'IS_NOT_IN_LIST', '1,2025550142', false],
  ['userExtension', 'IS_EQUAL', '4002', true],
  ['user.absent', 'IS_EMPTY', '', true],
  [
    "//Dialog/participants/Participant/mediaAddress[.='${extension}']/../state",
    'IS_EQUAL',
    'ALERTING',
    true,
  ],
  [
    '//Dialog/participants/Participant/mediaAddress[.=${userExtension}]/../state',
    'IS_EQUAL',
    'ALERTING',
    true,
  ],
])('%s %s %j is %s', async (variable, comparator, value, holds) => {
  const node = variable.startsWith('/') ? variable : undefined;
  const { ring, fired } = await withWorkflows([
    workflow(
      'w',
      'CALL_ARRIVES',
      [pop('http://crm.test/')],
      [condition(variable, comparator, value, node)],
    ),
  ]);
  await ring({ callVariable1: 'Ada Okafor' });
  expect(fired().length).toBe(Number(holds));
});

describe('actions', () => {
  const HOSTILE = `a&b=<c>"'/?#\\`;
  const request = (params: Record<string, string>) =>
    action('HTTP_REQUEST', {
      method: 'POST',
      location: 'OTHER',
      path: 'http://crm.test/x',
      ...params,
    });

  async function running(actions: Fields[], callVariable1 = HOSTILE) {
    const setUp = await withWorkflows([workflow('w', 'CALL_ARRIVES', actions)]);
    const dialogId = await setUp.ring({ callVariable1 }, true);
    return { ...setUp, dialogId, outcomes: setUp.desktop.state.workflowRuns[0].actions };
  }

  test('call data stays data in a pop’s address, and the page can be reopened', async () => {
    const { desktop } = await running([
      pop('https://crm.test/${callVariable1}?q=${CallVariable1}&l=\\${x\\}', 'crm'),
    ]);
    const url = new URL(desktop.pops[0].url);
    expect([url.origin, decodeURIComponent(url.pathname), ...url.searchParams]).toEqual([
      'https://crm.test',
      `/${HOSTILE}`,
      ['q', HOSTILE],
      ['l', '${x}'],
    ]);
    await desktop.run('reopenPop', { runId: desktop.state.workflowRuns[0].id, action: 0 });
    expect(desktop.pops).toEqual(Array(2).fill({ url: url.href, windowName: 'crm' }));
  });

  test.each([
    ['file:///etc/hosts', ''],
    ['javascript:alert(1)', ''],
    ['${callVariable1}', 'javascript:alert(1)'],
    ['${callVariable1}', 'crm.test/no-scheme'],
    ['http://${callVariable1}/find', ''],
    ['http://crm.test/${callVarible1}', 'Ada'],
    ['http://crm.test/customers/${callVariable1}/delete', '..'],
  ])('%s with %j opens nothing', async (path, value) => {
    const { desktop, outcomes } = await running([pop(path)], value);
    expect([desktop.pops, outcomes[0].status]).toEqual([[], 'failed']);
  });

  test('bodies are encoded for their type, in order, and carry no Finesse credentials', async () => {
    const { received } = await running([
      request({ contentType: 'application/json', body: '{"v":"${callVariable1}"}' }),
      request({ contentType: 'application/x-www-form-urlencoded', body: 'v=${callVariable1}' }),
      request({ method: 'PUT', body: '<v>${callVariable1}</v>', authenticationType: 'BASIC' }),
    ]);
    const [json, form, xml] = received;
    expect([JSON.parse(json.body).v, new URLSearchParams(form.body).get('v')]).toEqual([
      HOSTILE,
      HOSTILE,
    ]);
    expect([xml.method, xml.body]).toEqual(['PUT', '<v>a&amp;b=&lt;c&gt;&quot;&apos;/?#\\</v>']);
    expect(xml.headers).not.toHaveProperty('content-type');
    for (const { headers } of received) expect(headers).not.toHaveProperty('authorization');
  });

  test('a request to Finesse is made as the user', async () => {
    const body =
      '<Dialog><requestedAction>UPDATE_CALL_DATA</requestedAction><mediaProperties><wrapUpReason>${callVariable1}</wrapUpReason></mediaProperties></Dialog>';
    const path = '/finesse/api/Dialog/${dialogId}';
    const { desktop } = await running([
      request({ method: 'PUT', location: 'FINESSE', path, body, contentType: 'application/xml' }),
    ]);
    expect(desktop.dialogs[0].wrapUpReason).toBe(HOSTILE);
  });

  test('a failure is logged, goes nowhere else, and the next action still runs', async () => {
    const { outcomes, received } = await running([
      request({ location: 'FINESSE', path: '//crm.test/steal' }),
      request({ location: 'FINESSE', path: 'http://crm.test/steal' }),
      request({ path: 'http://down.test/' }),
      request({ path: 'http://crm.test/moved' }),
      action('BROWSER_POP', { path: 'http://crm.test/' }, { handledBy: 'OTHER' }),
      action('DELAY', { time: '10' }),
      request({}),
    ]);
    expect(outcomes.map(({ status }) => status).join(' ')).toBe(
      'failed failed failed failed skipped skipped done',
    );
    expect(received.map(({ url }) => url)).toEqual(['/moved', '/x']);
  });
});

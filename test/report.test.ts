import { NO_GADGET_SETTINGS } from '@common/model/gadget';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { KnownServers } from '../main/desk/known-servers';
import { checkAssumptions, CHECKS } from '../main/desk/report/assumptions';
import { siteReport, type SiteReport } from '../main/desk/report/format';
import { reportOn } from '../main/desk/report/report';
import { Rest } from '../main/finesse/rest';
import { MemorySettings } from '../main/storage/settings';
import { AGENT, refusedPasswords, SUPERVISOR, virtualWorld } from './support/world';
import type { VirtualWorld } from './support/world';

const LAYOUT = `<finesseLayout><layout><role>Supervisor</role><tabs><tab><id>acme</id><label>Acme</label><gadgets>
  <gadget>/desktop/gadgets/TeamPerformance.jsp</gadget>
  <gadget>/3rdpartygadget/files/CustomerCard.xml</gadget>
  <gadget>/3rdpartygadget/files/AcmeMissing.xml</gadget>
  <gadget>/3rdpartygadget/files/layout.xml</gadget>
  <gadget>/3rdpartygadget/files/AcmeBank.jsp</gadget>
  <gadget>https://acme.test/Crm.xml?key=acme</gadget>
</gadgets></tab></tabs></layout></finesseLayout>`;

async function reportFrom(world: VirtualWorld, account = SUPERVISOR, layout?: string) {
  const servers = new KnownServers(new MemorySettings(), world.runtime, () => undefined);
  const cluster = servers.clusterFor(world.desktop(account).form());
  const layoutFile = layout ? { name: 'acme.xml', xml: layout } : null;
  const options = { force: false, gadgets: { ...NO_GADGET_SETTINGS, layoutFile } };
  return siteReport.parse((await world.drive(reportOn(cluster, options))).report);
}

const findingOn = ({ assumptions }: SiteReport, words: string) =>
  assumptions.find(({ question }) => question.includes(words))?.finding;

const leavesOf = (xml: string) => [...xml.matchAll(/>([^<]+)</g)].map(([, text]) => text.trim());

describe.each([
  { platform: 'cce', release: '12.6' },
  { platform: 'ccx', release: '11.5' },
] as const)('on $platform $release', (options) => {
  async function busyWorld() {
    const world = await virtualWorld(options);
    await world.post('/agents/1002/state', { state: 'READY' });
    const variables = { callVariable1: 'Ann Example', 'user.notes': 'Card 4111' };
    await world.post('/agents/1002/call', { from: '2025550143', answer: true, variables });
    await world.advance(10_000);
    return world;
  }

  test('a report only reads, and leaves the site as it was', async () => {
    const world = await busyWorld();
    const before = await world.truth();
    const report = await reportFrom(world);
    const rest = (await world.requests()).filter(({ kind }) => kind === 'rest');
    expect(new Set(rest.map(({ method }) => method))).toEqual(new Set(['GET']));
    expect(await world.truth()).toMatchObject({ agents: before.agents, nodes: before.nodes });

    expect(report.nodes.map(({ notificationServer }) => notificationServer)).toEqual(
      Array(2).fill(expect.stringMatching(/^Openfire \d+\.\d+\.\d+$/)),
    );
    const answered = report.samples.filter(({ status }) => status === 200 || status === 206);
    expect(answered.length).toBeGreaterThan(10);
    expect(answered.filter(({ problem, xml }) => problem || /<unknown/.test(xml))).toEqual([]);
  });

  test('nothing of the site is in it', async () => {
    const world = await busyWorld();
    const relay = vi.spyOn(Rest.prototype, 'relay');
    onTestFinished(() => relay.mockRestore());
    const report = await reportFrom(world, SUPERVISOR, LAYOUT);
    const file = JSON.stringify(report);

    const { agents, queues } = await world.truth();
    const secrets = [
      ...agents.flatMap(({ id, firstName, lastName, extension }) => [
        id,
        firstName,
        lastName,
        extension,
      ]),
      ...queues.map(({ name }) => name),
      ...['finesse-a', 'finesse-b', '.test', 'demo-', 'acme', 'Acme', 'CustomerCard', '5000'],
      ...['Ann Example', '4111', 'user.notes', '2025550143', btoa('1001:demo-1001')],
    ];
    expect(secrets.filter((secret) => secret && file.includes(secret))).toEqual([]);

    const sent = relay.mock.settledResults.flatMap(({ value }) => leavesOf(value.body));
    expect(sent).toContain('Ann Example');
    const kept = report.samples
      .flatMap(({ xml }) => leavesOf(xml ?? ''))
      .filter((text) => sent.includes(text));
    const harmless =
      /^([A-Z_]+|true|false|success|Voice|Agent|Supervisor|Not Found|-?1|0|callVariable\d+|\/finesse\/api\/SystemInfo|(dis|en)abled)$/;
    expect(kept.filter((text) => !harmless.test(text))).toEqual([]);
  });
});

test('each check belongs to one question of the compatibility page', () => {
  const questions = checkAssumptions({
    isGuarded: false,
    typedId: '',
    hasAuthenticatedToXmpp: false,
  });
  for (const [pattern] of CHECKS) {
    expect(
      questions.filter(({ question }) => pattern.test(question)),
      `${pattern}`,
    ).toHaveLength(1);
  }
  expect(questions).toContainEqual({ question: 'What survives a failover?', finding: null });
  expect(questions).toContainEqual({
    question: 'Administration: Which limits apply?',
    finding: null,
  });
  expect(questions.filter(({ finding }) => finding)).toEqual([]);
});

test.each([
  ['SystemInfo need credentials', 'reverseProxy', SUPERVISOR],
  ['team member', 'supervisorReadsAgents', SUPERVISOR],
  ['agent read their own team', 'agentsReadTeam', AGENT],
  ['need a Range', 'phoneBooksNeedRange', SUPERVISOR],
  ['desktop layout', 'teamLayout', SUPERVISOR],
])('the finding on "%s" follows the quirk %s', async (words, quirk, account) => {
  for (const isOn of [true, false]) {
    const world = await virtualWorld({ release: '12.6', quirks: { [quirk]: isOn } });
    expect(findingOn(await reportFrom(world, account), words)).toMatch(isOn ? /^Yes/ : /^No/);
  }
});

test('each gadget of the layout is judged, and no other server is asked', async () => {
  const world = await virtualWorld();
  const { layout } = await reportFrom(world, SUPERVISOR, LAYOUT);
  expect(layout.source).toBe('file');
  expect(layout.gadgets.map(({ verdict, why }) => `${verdict}: ${why}`)).toEqual([
    expect.stringMatching(/^replaced.*floor/),
    expect.stringMatching(/^readable/),
    expect.stringMatching(/^would-not-run.*404/),
    expect.stringMatching(/^would-not-run.*not a gadget/),
    expect.stringMatching(/^would-not-run.*JSP/),
    expect.stringMatching(/^not-checked.*another server/),
  ]);
});

test('a site that refuses all it can does not get the office blocked', async () => {
  const quirks = {
    reverseProxy: true,
    supervisorReadsAgents: false,
    teamResource: 'forbidden',
  } as const;
  const world = await virtualWorld({ release: '12.6', quirks });
  const report = await reportFrom(world);
  expect(report.samples.at(-1)?.problem).toContain('not asked');
  const onA = (await world.requests()).filter(({ node, status }) => node === 'A' && status === 401);
  expect(onA).toHaveLength(3);
});

test('a wrong password costs one try, and what needs none is still reported', async () => {
  const world = await virtualWorld();
  const report = await reportFrom(world, { ...SUPERVISOR, password: 'wrong' });
  expect(report).toMatchObject({
    nodes: [{ failure: 'wrong-password', steps: { credentials: 'failed' } }, { failure: null }],
    layout: { source: 'not-checked' },
    samples: [{ name: 'SystemInfo', status: 200 }],
  });
  expect(await refusedPasswords(world)).toBe(1);
});

test('with the first node down, the second is read', async () => {
  const world = await virtualWorld();
  await world.post('/nodes/A/cti-down');
  const report = await reportFrom(world);
  expect(report.nodes.map(({ failure }) => failure)).toEqual(['out-of-service', null]);
  expect(report.samples[1]).toMatchObject({ name: 'User', status: 200 });
});

test('a node that falls silent part-way ends the reads, and keeps what came before', async () => {
  const world = await virtualWorld({ quirks: { restDelayMs: 1_000 } });
  const reporting = reportFrom({ ...world, drive: (promise) => promise });
  await world.advance(5_500);
  await world.post('/nodes/A/blackhole');
  const problems = (await world.drive(reporting)).samples.map(({ problem }) => problem);
  expect([...new Set(problems)]).toEqual([
    null,
    'The request failed: unreachable.',
    'It was not asked for, because of earlier failures.',
  ]);
});

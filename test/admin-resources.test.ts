import { rowsOf, textOf, type Collection, type Target, type Values } from '@common/admin/resource';
import { SAMPLE_CALL } from '@common/admin/sample-call';
import { describe, expect, test } from 'vitest';
import { administering, OTHER_TEAM, OWN_TEAM, picks } from './support/admin';
import { AGENT } from './support/world';

const NOT_READY = { kind: 'notReadyReasons' } as const;
const WRAP_UP = { kind: 'wrapUpReasons' } as const;
const LAYOUTS = { kind: 'callLayouts' } as const;
const BOOKS = { kind: 'phoneBooks' } as const;
const CONTACTS = { kind: 'contacts', bookId: '2' } as const;
const WORKFLOWS = { kind: 'workflows' } as const;
const ACTIONS = { kind: 'workflowActions' } as const;

const AWKWARD = 'R&D <"é"> ]]> 한';
const HEADLINE = { displayName: 'Who', mediaProperty: 'callVariable1' };
const POP = { name: 'Pop', path: 'https://crm.test/find?topic=${callVariable3}' };
const TIER = {
  type: 'CUSTOM',
  name: 'tier',
  node: '//Dialog/mediaProperties/callvariables/CallVariable/name[.="user.tier"]/../value',
};
const IS_GOLD = { ...TIER, comparator: 'IS_EQUAL', value: 'gold' };
const long = (length: number) => 'x'.repeat(length);
const times = <T>(length: number, each: T) => Array.from({ length }, () => each);

describe.each([
  { platform: 'cce', release: '11.5', quirks: {} },
  {
    platform: 'ccx',
    release: '12.6',
    quirks: { createdReply: 'no-location', unknownIdStatus: 400 },
  },
] as const)('on $platform $release', (options) => {
  // prettier-ignore
  test.each<[Collection, Values, Values]>([
    [NOT_READY, { label: AWKWARD, code: '999' }, { code: '7', forAll: 'false' }],
    [{ kind: 'signOutReasons' }, { label: 'Lunch', code: '102' }, { label: AWKWARD }],
    [WRAP_UP, { label: AWKWARD, forAll: 'false' }, { label: long(39) }],
    [LAYOUTS, { name: AWKWARD, ...HEADLINE, right: [HEADLINE] }, { left: times(10, HEADLINE) }],
    [BOOKS, { name: AWKWARD }, { type: 'TEAM' }],
    [CONTACTS, { firstName: AWKWARD, phoneNumber: '+44 020' }, { description: 'Nights' }],
    [WORKFLOWS, { name: AWKWARD, conditions: [IS_GOLD] }, { trigger: 'CALL_ENDS', applyMethod: 'ANY' }],
    [ACTIONS, { ...POP, variables: [TIER] }, { type: 'HTTP_REQUEST', body: `a\n  ${AWKWARD}` }],
  ])('%o are created, listed, edited and deleted', async (collection, first, second) => {
    const { desktop, save, read, list } = await administering(options);
    const before = await list(collection);
    const id = await save(collection, first);
    expect((await list(collection)).find((item) => item.id === id)?.values).toMatchObject(first);
    await save({ ...collection, id }, second);
    expect(await read({ ...collection, id })).toMatchObject({ ...first, ...second });
    await desktop.run('adminDelete', { ...collection, id });
    expect(await list(collection)).toEqual(before);
    expect((await desktop.failureOf('adminDelete', { ...collection, id })).message).toMatch(/deleted/);
  });
});

describe('limits', () => {
  test('a bad field is refused before anything is sent', async () => {
    const { refusal, writes } = await administering();
    const request = { ...POP, type: 'HTTP_REQUEST' };
    // prettier-ignore
    const cases: [Collection, Values, RegExp][] = [
      [NOT_READY, { label: ' ', code: '5' }, /^Label: Fill/],
      [NOT_READY, { label: long(41), code: '5' }, /41 characters, and 40 fit/],
      [NOT_READY, { label: 'a\u0007', code: '5' }, /control characters/],
      [NOT_READY, { label: 'a', code: '65536' }, /1 to 65,535/],
      [NOT_READY, { label: 'a', code: '0' }, /1 to 65,535/],
      [NOT_READY, { label: 'a', code: '0102' }, /“Lunch” already has this code/],
      [NOT_READY, { label: 'a', code: '5', category: 'LOGOUT' }, /category cannot be set/],
      [NOT_READY, { label: [], code: '5' }, /label cannot be set/],
      [WRAP_UP, { label: 'é'.repeat(20) }, /40 bytes, and 39 fit/],
      [LAYOUTS, { name: 'a' }, /^Headline variable/],
      [LAYOUTS, { name: 'a', ...HEADLINE, left: times(11, HEADLINE) }, /10 at most/],
      [LAYOUTS, { name: 'a', ...HEADLINE, right: [{ mediaProperty: long(33) }] }, /row 1.*32 fit/],
      [LAYOUTS, { name: 'a', ...HEADLINE, left: [HEADLINE, { mediaProperty: 'callvariable3' }] }, /^Left column, row 2, Variable: Write it as callVariable3/],
      [LAYOUTS, { name: 'a', mediaProperty: 'bacampaign' }, /Write it as BACampaign/],
      [LAYOUTS, { name: 'a', mediaProperty: 'callVariable11' }, /to callVariable10/],
      [BOOKS, { name: 'Partners' }, /already has this name/],
      [BOOKS, { name: 'a', type: 'SECRET' }, /Choose one/],
      [CONTACTS, { firstName: 'a' }, /^Number/],
      [CONTACTS, { phoneNumber: long(33) }, /32 fit/],
      [CONTACTS, { phoneNumber: 'call me' }, /^Number: “call me” is not a phone number/],
      [CONTACTS, { phoneNumber: 'call me at 5' }, /not a phone number/],
      [{ kind: 'contacts' }, { phoneNumber: '1' }, /Choose a phone book/],
      [WORKFLOWS, { name: 'a', conditions: times(6, IS_GOLD) }, /5 at most/],
      [WORKFLOWS, { name: 'a', actions: picks(...'123456') }, /5 at most/],
      [ACTIONS, { ...POP, windowName: long(41) }, /40 fit/],
      [ACTIONS, { ...request, body: long(2001) }, /2,000 fit/],
      [ACTIONS, { ...request, location: 'FINESSE' }, /no host/],
      [ACTIONS, { ...POP, variables: [{ ...TIER, node: '' }] }, /XPath: Fill/],
      [{ kind: 'ctiServer' }, { backupPort: '' }, /both the backup host and its port/],
      [{ kind: 'ctiServer' }, { host: 'a', backupHost: 'A' }, /another host/],
      [{ kind: 'ctiServer' }, { peripheralId: '32768' }, /32,767/],
      [{ kind: 'cluster' }, { host: 'a_b' }, /only letters/],
      [{ kind: 'cluster' }, { host: '-..' }, /Enter a host name/],
      [{ kind: 'cluster' }, { host: 'FINESSE-A.test' }, /This is the primary node/],
      [{ kind: 'cluster' }, { host: 'finesse-a' }, /This is the primary node/],
      [{ kind: 'ctiServer' }, { host: 'a.test', backupHost: 'a.test.' }, /another host/],
      [{ kind: 'ctiServer' }, { backupHost: '10.0.0.256' }, /Enter a host name/],
      [{ kind: 'database' }, { host: 'a..b', password: 'a' }, /Enter a host name/],
      [{ kind: 'database' }, { port: '1' }, /^Password/],
      [{ kind: 'desktopLayout' }, { layoutxml: '<finesseLayout>\n<a>\n</b>' }, /line 2/],
      [{ kind: 'desktopLayout' }, { layoutxml: '<html/>' }, /finesseLayout/],
    ];
    for (const [collection, changes, message] of cases) {
      expect((await refusal(collection, changes)).message).toMatch(message);
    }
    const tooMany = picks(...Array.from({ length: 21 }, (_, index) => `${index}`));
    expect((await refusal(OWN_TEAM, { workflows: tooMany })).message).toMatch(/20 at most/);
    expect(await writes()).toEqual([]);
  });

  test('whether two teams’ reasons may share a label is the server’s decision', async () => {
    const { world, refusal, save } = await administering();
    const shared = { label: 'Stock check', forAll: 'false' };
    await save(NOT_READY, { ...shared, code: '1' });
    await save(WRAP_UP, shared);
    expect((await refusal(NOT_READY, { ...shared, code: '2' })).detail).toMatch(/this label/);
    expect((await refusal(WRAP_UP, shared)).detail).toMatch(/this label/);
    await world.post('/quirks', { teamReasonsShareLabels: true });
    await save(NOT_READY, { ...shared, code: '2' });
    await save(WRAP_UP, shared);
  });

  test('a number that Finesse already holds does not stop an edit', async () => {
    const { raw, save, read } = await administering();
    await raw(
      'PUT',
      '/PhoneBook/2/Contact/20',
      '<Contact><phoneNumber>ask</phoneNumber></Contact>',
    );
    await save({ ...CONTACTS, id: '20' }, { description: 'Nights' });
    for (const phoneNumber of [
      '(202) 555-0142 ext. 12',
      '1-800-FLOWERS',
      'ada@sip.test',
      'x12',
      '0142 (office)',
      '*98',
    ]) {
      expect(await read({ ...CONTACTS, id: await save(CONTACTS, { phoneNumber }) })).toMatchObject({
        phoneNumber,
      });
    }
  });

  test('CCX has shorter codes, and no server settings', async () => {
    const { desktop, refusal } = await administering({ platform: 'ccx' });
    expect((await refusal(NOT_READY, { label: 'a', code: '1000' })).message).toMatch(/1 to 999/);
    const failure = await desktop.failureOf('adminRead', { kind: 'ctiServer' });
    expect(failure.message).toMatch(/Only Contact Center Enterprise/);
  });

  // prettier-ignore
  test.each<[Collection, number, (count: number) => Values]>([
    [NOT_READY, 100, (count) => ({ label: `R${count}`, code: `${500 + count}`, forAll: 'true' })],
    [{ kind: 'signOutReasons' }, 100, (count) => ({ label: `R${count}`, code: `${500 + count}`, forAll: 'false' })],
    [WRAP_UP, 100, (count) => ({ label: `W${count}`, forAll: 'true' })],
    [LAYOUTS, 200, (count) => ({ name: `L${count}`, ...HEADLINE })],
    [WORKFLOWS, 100, (count) => ({ name: `W${count}` })],
    [ACTIONS, 100, (count) => ({ ...POP, name: `A${count}` })],
  ])('%o hold %i, by the client’s count and the server’s', async (collection, most, nth) => {
    const { race, save, list, refusal } = await administering();
    const { forAll } = nth(0);
    const held = (await list(collection)).filter(({ values }) => values.forAll === forAll).length;
    for (let count = held + 1; count < most; count++) await save(collection, nth(count));
    // Each sees room for one more.
    expect(await race(collection, nth(most), nth(most + 1))).toMatchObject([
      { ok: true },
      { failure: { message: 'Finesse already holds as many of these as it allows.' } },
    ]);
    expect((await refusal(collection, nth(0))).message).toContain(`at most ${most} `);
  });

  test('a full list takes no more, by creation or by change', async () => {
    const { save, refusal } = await administering();
    for (let count = 1; count < 10; count++) await save(BOOKS, { name: `Book ${count}` });
    expect((await refusal(BOOKS, { name: 'More' })).message).toMatch(/at most 10 phone books/);
    const id = await save(BOOKS, { name: 'More', type: 'TEAM' });
    expect((await refusal({ ...BOOKS, id }, { type: 'GLOBAL' })).message).toMatch(/at most 10/);
    await save({ ...BOOKS, id: '1' }, { name: 'Renamed' });
  });

  test('what only the server knows is refused in plain words, with its own as detail', async () => {
    const { refusal } = await administering({ quirks: { replicationBlocksClusterConfig: true } });
    expect(await refusal(LAYOUTS, { name: 'a', mediaProperty: 'colour' })).toMatchObject({
      message: 'Finesse does not accept one of these values.',
      detail: expect.stringContaining('mediaProperty'),
    });
    expect((await refusal(WORKFLOWS, { name: 'a', actions: picks('9') })).message).toMatch(
      /deleted/,
    );
    expect((await refusal(OWN_TEAM, { phoneBooks: picks('1') })).kind).toBe('refused');
    expect((await refusal({ kind: 'teams', id: '9' }, {})).kind).toBe('not-found');
    expect((await refusal({ kind: 'cluster' }, { host: 'b' })).detail).toMatch(/replicating/);
  });

  test('of two who create the same thing at once, the server refuses one', async () => {
    const { race } = await administering();
    expect(await race(WORKFLOWS, { name: 'Twin' }, { name: 'Twin' })).toMatchObject([
      { ok: true },
      { failure: { message: expect.stringContaining('already has one with this name') } },
    ]);
  });

  test('the default layout cannot be deleted, and an id stays within its path', async () => {
    const { desktop, writes } = await administering();
    const remove = (id: string) => desktop.failureOf('adminDelete', { ...LAYOUTS, id });
    expect((await remove('1')).message).toMatch(/default layout/);
    expect((await remove('..')).kind).toBe('invalid-input');
    expect((await remove('2?x=/../3')).kind).toBe('not-found');
    expect(await writes()).toEqual([]);
  });
});

describe('an edit keeps', () => {
  test('fields of a later release, in rows that move', async () => {
    const { raw, save, read } = await administering({ release: '12.6' });
    const entry = (name: string, shown: boolean) =>
      `<entry><displayName>${name}</displayName><mediaProperty>user.a</mediaProperty><showInPopOver>${shown}</showInPopOver></entry>`;
    const body = `<name>Mine</name><header>${entry('H', false)}</header><column>${entry('One', true)}${entry('Two', false)}</column>`;
    await raw(
      'PUT',
      '/MediaPropertiesLayout/2',
      `<MediaPropertiesLayout>${body}</MediaPropertiesLayout>`,
    );

    const target = { ...LAYOUTS, id: '2' };
    const [one, two] = rowsOf(await read(target), 'left');
    await save(target, { left: [two, { ...one, displayName: 'Moved' }] });
    const entries = (await raw('GET', '/MediaPropertiesLayout/2')).split('<entry>');
    expect(entries.filter((each) => each.includes('<showInPopOver>true'))).toEqual([
      expect.stringContaining('Moved'),
    ]);
  });

  test('a parameter that the form lacks, and a colleague’s change to another field', async () => {
    const { raw, save, read } = await administering();
    const id = await save(ACTIONS, { ...POP, type: 'HTTP_REQUEST' });
    const extra = '<Param><name>authenticationType</name><value>BASIC</value></Param>';
    const path = `/WorkflowAction/${id}`;
    const theirs = (await raw('GET', path)).replace('<params>', `<params>${extra}`);
    await raw('PUT', path, theirs.replace('>Pop<', '>Theirs<'));
    await save({ ...ACTIONS, id }, { method: 'PUT' });
    expect(await raw('GET', path)).toContain('BASIC');
    expect(await read({ ...ACTIONS, id })).toMatchObject({ name: 'Theirs', method: 'PUT' });
  });

  test('what a save that is still under way changes', async () => {
    const { desktop, world, read } = await administering();
    const target = { ...NOT_READY, id: '2' };
    const saves = [{ label: 'Meal' }, { code: '777' }].map((changes: Values) =>
      desktop.start('adminSave', { ...target, changes }),
    );
    await world.drive(Promise.all(saves));
    expect(await read(target)).toMatchObject({ label: 'Meal', code: '777' });
  });

  test('what has been assigned, and leaves out what has gone, since the form was read', async () => {
    const { desktop, save, read } = await administering();
    const create = (name: string) => save(WORKFLOWS, { name });
    const [kept, dropped, deleted] = [await create('A'), await create('B'), await create('C')];
    const [ours, theirs] = [await create('D'), await create('E')];
    const seen = { workflows: picks(kept, dropped, deleted) };
    await save(OWN_TEAM, { workflows: [...seen.workflows, ...picks(theirs)] });
    await desktop.run('adminDelete', { ...WORKFLOWS, id: deleted });
    const changes = { workflows: picks(ours, kept, deleted) };
    await desktop.run('adminSave', { ...OWN_TEAM, changes, seen });
    expect((await read(OWN_TEAM)).workflows).toEqual(picks(ours, kept, theirs));
  });

  test.each<[Target, string, (held: Values, word: string) => Values[string]]>([
    [{ ...LAYOUTS, id: '2' }, 'left', (_, displayName) => [{ ...HEADLINE, displayName }]],
    [
      { kind: 'desktopLayout' },
      'layoutxml',
      (held, word) => textOf(held, 'layoutxml').replace('</finesseLayout>', `<!--${word}-->$&`),
    ],
  ])('a colleague’s work on %o, until told to replace it', async (target, key, edited) => {
    const { desktop, save, read } = await administering();
    const seen = await read(target);
    await save(target, { [key]: edited(seen, 'Theirs') });
    const input = { ...target, seen, changes: { [key]: edited(seen, 'Ours') } };
    expect(await desktop.run('adminSave', input)).toMatchObject({ outcome: 'overtaken' });
    expect(JSON.stringify(await read(target))).toContain('Theirs');
    await desktop.run('adminSave', { ...input, override: true });
    expect(JSON.stringify(await read(target))).toContain('Ours');
  });

  test('the backup servers, unless they are cleared', async () => {
    const { save, read } = await administering();
    for (const kind of ['ctiServer', 'database'] as const) {
      const before = await read({ kind });
      expect(before.backupHost).not.toBe('');
      await save({ kind }, { port: '4242', ...(kind === 'database' && { password: ' new ' }) });
      expect(await read({ kind })).toEqual({ ...before, port: '4242' });
    }
    await save({ kind: 'ctiServer' }, { backupHost: '', backupPort: '' });
    expect(await read({ kind: 'ctiServer' })).toMatchObject({ backupHost: '', port: '4242' });
    await save({ kind: 'cluster' }, { host: 'finesse-c.test' });
    expect(await read({ kind: 'cluster' })).toEqual({ host: 'finesse-c.test' });
  });
});

test('the database’s password is never read, and its failed test can be overridden', async () => {
  const { desktop, read } = await administering();
  const input = {
    kind: 'database',
    changes: { host: 'db.invalid', password: 'hush-hush' },
  } as const;
  expect(await desktop.run('adminSave', input)).toMatchObject({ outcome: 'objected' });
  expect((await read(input)).host).not.toBe('db.invalid');
  await desktop.run('adminSave', { ...input, override: true });
  expect(await read(input)).toMatchObject({ host: 'db.invalid', password: '' });
  await desktop.failureOf('adminSave', { ...input, changes: { ...input.changes, port: '0' } });
  expect(desktop.log).toContain('adminSave failed: invalid-input');
  expect(JSON.stringify([desktop.log, desktop.patches, desktop.settings.current])).not.toContain(
    'hush',
  );
});

test('a write that gets no answer is reported as unknown, and not sent again', async () => {
  const { desktop, world, writes } = await administering({ latencyMs: 100 });
  const deleting = desktop.start('adminDelete', { ...BOOKS, id: '2' });
  await world.advance(150);
  desktop.cable.cut();
  expect(await world.drive(deleting)).toMatchObject({ failure: { kind: 'unknown-outcome' } });
  expect((await writes()).length).toBeLessThan(2);
});

describe('teams', () => {
  test('are listed by name, as other items are', async () => {
    const { desktop, list, save } = await administering();
    const names = async (of: Collection) =>
      (await list(of)).map(({ values }) => textOf(values, 'name'));
    const teams = await names({ kind: 'teams' });
    expect(teams).toEqual([...teams].sort());
    expect((await desktop.run('adminUsage', { ...CONTACTS, id: '20' })).teams).toEqual(teams);
    for (const name of ['step 10', 'Step 2', 'Écoute']) await save(WORKFLOWS, { name });
    expect(await names(WORKFLOWS)).toEqual(['Écoute', 'Step 2', 'step 10']);
  });

  test('an agent gets what their team is assigned, and nothing of another’s', async () => {
    const { world, save, read } = await administering();
    const assigned = { forAll: 'false' };
    const [first, second] = [
      await save(WORKFLOWS, { name: 'A' }),
      await save(WORKFLOWS, { name: 'B' }),
    ];
    const changes = {
      notReadyReasons: picks(await save(NOT_READY, { label: 'Ours', code: '1', ...assigned })),
      signOutReasons: picks(
        await save({ kind: 'signOutReasons' }, { label: 'Home', code: '1', ...assigned }),
      ),
      wrapUpReasons: picks(await save(WRAP_UP, { label: 'Praise', ...assigned })),
      phoneBooks: picks(await save(BOOKS, { name: 'Suppliers', type: 'TEAM' })),
      workflows: picks(second, first),
    };
    await save(OWN_TEAM, changes);
    const theirs = await save(NOT_READY, { label: 'Theirs', code: '2', ...assigned });
    await save(OTHER_TEAM, { notReadyReasons: picks(theirs) });
    expect(await read(OWN_TEAM)).toMatchObject(changes);

    const agent = await world.desktop(AGENT).signIn();
    await agent.until(() => agent.state.phoneBooks.length);
    const { reasonCodes, wrapUpReasons, phoneBooks, workflowCount } = agent.state;
    expect(reasonCodes.NOT_READY.map(({ label }) => label).slice(-1)).toEqual(['Ours']);
    expect(JSON.stringify(reasonCodes)).not.toContain('Theirs');
    expect(reasonCodes.LOGOUT.at(-1)?.label).toBe('Home');
    expect(wrapUpReasons).toContain('Praise');
    expect(phoneBooks.map(({ name }) => name)).toEqual(['Queues & services', 'Suppliers']);
    expect(workflowCount).toBe(2);
  });

  test.each(['escaped', 'nested'] as const)('layouts are edited when %s', async (layoutXml) => {
    const { save, read, refusal, writes } = await administering({ quirks: { layoutXml } });
    const usual = { kind: 'desktopLayout' } as const;
    const labelled = async (label: string) =>
      textOf(await read(usual), 'layoutxml').replace(
        /<tabs\/>|<tabs>.*?<\/tabs>/s,
        `<tabs><tab><id>crm</id><label>${label}</label></tab></tabs>`,
      );
    const pasted = (await labelled('R&amp;D')).replace(/^(<\?xml.*?>)?/, '\n<?xml version="1.0"?>');
    await save(usual, { layoutxml: pasted });
    await save(OWN_TEAM, { useDefault: 'false', layoutxml: await labelled('Ours') });
    expect(await writes()).toHaveLength(2);
    expect((await read(OTHER_TEAM)).layoutxml).toContain('<label>R&amp;D<');
    expect((await read(OWN_TEAM)).layoutxml).toContain('<label>Ours<');
    await save(OWN_TEAM, { useDefault: 'true' });
    expect((await read(OWN_TEAM)).layoutxml).toContain('<label>R&amp;D<');
    expect((await refusal(usual, { layoutxml: '<finesseLayout/>' })).kind).toBe('refused');
  });

  test('a refusal of one part says which were saved', async () => {
    const { refusal, save, read } = await administering();
    const wrapUpReasons = picks(await save(WRAP_UP, { label: 'Praise', forAll: 'false' }));
    const { message } = await refusal(OWN_TEAM, { wrapUpReasons, workflows: picks('99') });
    expect(message).toMatch(/^Workflows: .* Already saved: Wrap-up reasons\.$/);
    expect(await read(OWN_TEAM)).toMatchObject({ wrapUpReasons });
  });

  test('those that a deletion affects are named', async () => {
    const { desktop, save, read } = await administering();
    const action = await save(ACTIONS, POP);
    const workflow = await save(WORKFLOWS, { name: 'Uses it', actions: picks(action) });
    const usage = (of: Collection, id: string) => desktop.run('adminUsage', { ...of, id });
    expect(await usage(WORKFLOWS, workflow)).toEqual({ teams: [], workflows: [] });
    await save(OTHER_TEAM, { workflows: picks(workflow) });
    const teams = [(await read(OTHER_TEAM)).name];
    expect(await usage(ACTIONS, action)).toEqual({ teams, workflows: ['Uses it'] });
    expect((await usage(NOT_READY, '2')).teams).toBe('all');
    expect((await usage(CONTACTS, '20')).teams).toHaveLength(4);
  });
});

describe('a workflow’s test', () => {
  async function withWorkflow() {
    const admin = await administering();
    const request = {
      name: 'Note',
      type: 'HTTP_REQUEST',
      path: 'https://crm.test/${extension}',
      body: '<a>${callVariable3}</a>',
    };
    const actions = picks(await admin.save(ACTIONS, POP), await admin.save(ACTIONS, request));
    const id = await admin.save(WORKFLOWS, { name: 'Gold', conditions: [IS_GOLD], actions });
    const rehearse = (changes: Values, call: Values = {}) =>
      admin.desktop.run('adminRehearse', {
        ...WORKFLOWS,
        id,
        changes,
        call: { ...SAMPLE_CALL, ...call },
      });
    return { ...admin, id, actions, rehearse };
  }

  test('shows what a real call then does, and does none of it', async () => {
    const { world, desktop, save, writes, rehearse, id, actions } = await withWorkflow();
    const before = await writes();
    const result = await rehearse({});
    expect(result).toMatchObject({
      runs: true,
      steps: [
        { words: 'A call arrived', holds: true },
        { words: 'tier is “gold”', holds: true },
      ],
      actions: [
        { outcome: 'open', detail: 'https://crm.test/find?topic=Bills%20%26%20refunds' },
        {
          outcome: 'send',
          detail: 'POST https://crm.test/4000',
          body: '<a>Bills &amp; refunds</a>',
        },
      ],
    });
    expect([await writes(), desktop.pops]).toEqual([before, []]);

    await save({ ...WORKFLOWS, id }, { actions: actions.slice(0, 1) });
    await save(OWN_TEAM, { workflows: picks(id) });
    const agent = await world.desktop(AGENT).signIn();
    const variables = { callVariable3: 'Bills & refunds', 'user.tier': 'gold' };
    await world.post('/agents/1002/call', { variables });
    await agent.until(() => agent.pops.length);
    expect(agent.pops[0].url).toBe(result.actions[0].detail);
  });

  test('uses what is typed and not yet saved, and says why nothing runs', async () => {
    const { rehearse } = await withWorkflow();
    const silver = { conditions: [{ ...IS_GOLD, value: 'silver' }] };
    expect(await rehearse(silver)).toMatchObject({
      runs: false,
      steps: [{ holds: true }, { holds: false }],
    });
    expect(await rehearse({}, { direction: 'outgoing' })).toMatchObject({
      runs: false,
      steps: [{ holds: false }],
    });
    expect((await rehearse({ trigger: 'CALL_IS_MADE' }, { direction: 'outgoing' })).runs).toBe(
      true,
    );
    expect((await rehearse({ trigger: 'CALL_IS_PREVIEWED' }, { direction: 'preview' })).runs).toBe(
      true,
    );
    await expect(rehearse({ conditions: [{ ...IS_GOLD, node: '//[' }] })).rejects.toThrow(
      /XPath: This is not a valid XPath/,
    );
  });
});

import { asContact } from '@common/admin/phone-books';
import type { Collection, Target, Values } from '@common/admin/resource';
import { describe, expect, test } from 'vitest';
import { adminWorld, OWN_TEAM, picks } from './support/admin';
import { virtualLossyProxy } from './support/lossy-proxy';

const CONTACTS = { kind: 'contacts', bookId: '2' } as const;
const ADA = { firstName: 'Ada', phoneNumber: '0101' };
const HEADLINE = { displayName: 'Who', mediaProperty: 'callVariable1' };
const IS_GOLD = { type: 'SYSTEM', name: 'callVariable2', comparator: 'IS_EQUAL', value: 'gold' };
const RUSSIANS = 'First Name,Last Name,Phone Number,Notes\nИван,,1,\nПётр,,2,\nAda,,3,\nОлег,,4,\n';

async function behindProxy() {
  const admin = await adminWorld();
  const { desktop, world, form, list } = admin;
  const proxy = await virtualLossyProxy(world);
  const signIn = () => desktop.run('adminSignIn', { ...form, server: proxy.url });
  await signIn();
  const contacts = async () => (await list(CONTACTS)).map(({ values }) => asContact(values));
  return {
    ...admin,
    proxy,
    signIn,
    names: async () => (await contacts()).map(({ firstName }) => firstName),
    adas: async () =>
      (await contacts()).filter(({ phoneNumber }) => phoneNumber === ADA.phoneNumber),
    preview: (text: string) =>
      desktop.run('adminPreviewImport', {
        bookId: CONTACTS.bookId,
        file: Buffer.from(text).toString('base64'),
        fileName: 'book.csv',
      }),
  };
}

describe.each(['reset', '502', '504'] as const)('when a %s follows the change', (loss) => {
  test('each kind of item is found to be created, changed and deleted, once', async () => {
    const { desktop, proxy, save, list, read, writes } = await behindProxy();
    // prettier-ignore
    const cases: [Collection, Values, Values][] = [
      [CONTACTS, ADA, { description: ' Nights ' }],
      [{ kind: 'notReadyReasons' }, { label: 'Drill', code: '007' }, { label: 'Fire drill' }],
      [{ kind: 'wrapUpReasons' }, { label: 'Praise' }, { forAll: 'false' }],
      [{ kind: 'phoneBooks' }, { name: 'Suppliers' }, { type: 'TEAM' }],
      [{ kind: 'callLayouts' }, { name: 'Claims', ...HEADLINE }, { left: [HEADLINE] }],
      [{ kind: 'workflows' }, { name: 'Gold' }, { conditions: [IS_GOLD] }],
      [{ kind: 'workflowActions' }, { name: 'Pop', path: 'https://crm.test/' }, { windowName: 'a' }],
    ];
    for (const [collection, first, second] of cases) {
      const before = await list(collection);
      proxy.loseNextWrite({ loss });
      const id = await save(collection, first);
      expect(await list(collection)).toHaveLength(before.length + 1);
      const created = await read({ ...collection, id });
      proxy.loseNextWrite({ loss });
      await save({ ...collection, id }, second);
      expect(await read({ ...collection, id })).not.toEqual(created);
      proxy.loseNextWrite({ loss });
      await desktop.run('adminDelete', { ...collection, id });
      expect(await list(collection)).toEqual(before);
    }
    expect(await writes()).toHaveLength(3 * cases.length);
  });

  test('a team’s parts and a server’s settings are found to be saved', async () => {
    const { proxy, save, read } = await behindProxy();
    const workflows = picks(await save({ kind: 'workflows' }, { name: 'Gold' }));
    const cases: [Target, Values][] = [
      [OWN_TEAM, { workflows }],
      [OWN_TEAM, { useDefault: 'false', workflows: [] }],
      [OWN_TEAM, { useDefault: 'true' }],
      [{ kind: 'ctiServer' }, { port: '4242' }],
    ];
    for (const [target, changes] of cases) {
      proxy.loseNextWrite({ loss });
      await save(target, changes);
      expect(await read(target)).toMatchObject(changes);
    }
  });

  test('an import is read back and finished', async () => {
    const { desktop, proxy, preview, names } = await behindProxy();
    const shown = await preview(RUSSIANS);
    proxy.loseNextWrite({ loss });
    expect(await desktop.run('adminImport', shown)).toMatchObject({
      wasAccepted: false,
      garbled: [],
      readBack: { value: { unchanged: 4 } },
    });
    expect(await names()).toEqual(['Ada', 'Иван', 'Олег', 'Пётр']);
  });
});

describe('when Finesse cannot be read after a lost answer', () => {
  async function withUnansweredAda() {
    const admin = await behindProxy();
    admin.proxy.loseNextWrite({ loss: '502', staysDown: true });
    expect(await admin.refusal(CONTACTS, ADA)).toMatchObject({
      kind: 'unknown-outcome',
      message: expect.stringContaining('not known whether'),
    });
    admin.proxy.restore();
    return admin;
  }

  test('a second save makes no second contact, even in a new session', async () => {
    const { save, adas, signIn } = await withUnansweredAda();
    await signIn();
    await save(CONTACTS, ADA);
    expect(await adas()).toHaveLength(1);
  });

  test('a second save of other values asks before it adds another', async () => {
    const { desktop, adas } = await withUnansweredAda();
    const input = { ...CONTACTS, changes: { ...ADA, description: 'Nights' } };
    expect(await desktop.run('adminSave', input)).toMatchObject({
      outcome: 'repeated',
      failure: { message: expect.stringContaining('added “Ada”') },
    });
    expect(await adas()).toHaveLength(1);
    await desktop.run('adminSave', { ...input, override: true });
    expect(await adas()).toHaveLength(2);
  });

  test('a second save of the same rows is not taken for a colleague’s work', async () => {
    const { desktop, proxy, read } = await behindProxy();
    const target = { kind: 'callLayouts', id: '2' } as const;
    const input = { ...target, seen: await read(target), changes: { left: [HEADLINE] } };
    proxy.loseNextWrite({ loss: '502', staysDown: true });
    expect((await desktop.failureOf('adminSave', input)).kind).toBe('unknown-outcome');
    proxy.restore();
    expect((await desktop.run('adminSave', input)).outcome).toBe('stored');
    expect((await read(target)).left).toMatchObject([HEADLINE]);
  });

  test('a second delete succeeds', async () => {
    const { desktop, proxy, save, adas } = await behindProxy();
    const target = { ...CONTACTS, id: await save(CONTACTS, ADA) };
    proxy.loseNextWrite({ loss: 'reset', staysDown: true });
    expect((await desktop.failureOf('adminDelete', target)).kind).toBe('unknown-outcome');
    proxy.restore();
    await desktop.run('adminDelete', target);
    expect(await adas()).toEqual([]);
  });

  test.each([
    [0, ['Иван', 'Пётр', 'Олег']],
    [2, ['Пётр', 'Олег']],
  ])(
    'an import cut off after %i writes names what may be garbled, and can be finished',
    async (after, garbled) => {
      const { desktop, proxy, preview, names, signIn } = await behindProxy();
      const shown = await preview(RUSSIANS);
      proxy.loseNextWrite({ loss: '502', after, staysDown: true });
      const report = await desktop.run('adminImport', shown);
      expect(report.readBack.ok).toBe(false);
      expect(report.garbled.map(({ firstName }) => firstName)).toEqual(garbled);

      proxy.restore();
      await signIn();
      expect(await names()).toContain('????');
      expect(await desktop.run('adminImportReport', {})).toEqual(report);
      expect(await desktop.run('adminFinishImport', {})).toMatchObject({
        garbled: [],
        readBack: { value: { unchanged: 4 } },
      });
      expect(await names()).toEqual(['Ada', 'Иван', 'Олег', 'Пётр']);
    },
  );
});

describe('a change that never reached Finesse', () => {
  const plan = { loss: '502', forwards: false } as const;

  test('is not called done, and is made once by a second save', async () => {
    const { desktop, proxy, refusal, save, adas } = await behindProxy();
    proxy.loseNextWrite(plan);
    expect((await refusal(CONTACTS, ADA)).kind).toBe('unknown-outcome');
    const target = { ...CONTACTS, id: await save(CONTACTS, ADA) };
    const changes: [Target, Values][] = [
      [target, { description: 'Nights' }],
      [OWN_TEAM, { useDefault: 'false' }],
      [OWN_TEAM, { phoneBooks: [] }],
      [{ kind: 'database' }, { password: 'only-this' }],
    ];
    for (const [each, values] of changes) {
      proxy.loseNextWrite(plan);
      expect((await refusal(each, values)).kind).toBe('unknown-outcome');
    }
    proxy.loseNextWrite(plan);
    expect((await desktop.failureOf('adminDelete', target)).kind).toBe('unknown-outcome');
    expect(await adas()).toHaveLength(1);
  });

  test('leaves an import’s book untouched, and the report says so', async () => {
    const { desktop, proxy, preview } = await behindProxy();
    const shown = await preview(RUSSIANS);
    proxy.loseNextWrite(plan);
    expect(await desktop.run('adminImport', shown)).toMatchObject({
      wasAccepted: false,
      isUntouched: true,
    });
  });
});

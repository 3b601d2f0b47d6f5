import { textOf } from '@common/admin/resource';
import { describe, expect, test } from 'vitest';
import { administering, adminWorld, OTHER_TEAM, OWN_TEAM, picks } from './support/admin';
import { AGENT } from './support/world';

const REASONS = { kind: 'notReadyReasons' } as const;
const DRAFT = { target: REASONS, changes: { label: 'Fire drill', code: '77' }, seen: {} };

describe('a draft', () => {
  test('is kept without its password', async () => {
    const { desktop } = await administering();
    const target = { kind: 'database' } as const;
    const changes = { host: 'db.test', password: 'hush' };
    await desktop.run('adminKeepDraft', { target, changes, seen: { host: 'old', password: '' } });
    expect((await desktop.run('adminKept', {})).drafts).toEqual([
      { target, changes: { host: 'db.test' }, seen: { host: 'old' } },
    ]);
  });

  test('waits for the person who typed it, and goes when they sign out of administration', async () => {
    const { desktop, form } = await adminWorld();
    async function draftsOf(user = {}) {
      await desktop.run('disconnect', {});
      expect((await desktop.failureOf('adminKept', {})).kind).toBe('signed-out');
      await desktop.signIn(user);
      await desktop.run('adminSignIn', form);
      return (await desktop.run('adminKept', {})).drafts;
    }
    await draftsOf();
    await desktop.run('adminKeepDraft', DRAFT);
    expect(await draftsOf(AGENT)).toEqual([]);
    expect(await draftsOf()).toEqual([DRAFT]);
    await desktop.run('adminSignOut', {});
    expect(await draftsOf()).toEqual([]);
  });

  test('is not offered again to a window that reloads while it is being saved', async () => {
    const { desktop } = await administering();
    await desktop.run('adminKeepDraft', DRAFT);
    const saving = desktop.start('adminSave', { ...REASONS, changes: DRAFT.changes });
    expect((await desktop.run('adminKept', {})).drafts).toEqual([]);
    expect(await saving).toMatchObject({ value: { outcome: 'stored' } });
  });

  test('is saved without a choice that has been deleted or given to every team', async () => {
    const { desktop, save, read } = await administering();
    const create = (code: string) => save(REASONS, { label: code, code, forAll: 'false' });
    const [kept, deleted, shared] = [await create('1'), await create('2'), await create('3')];
    await desktop.run('adminDelete', { ...REASONS, id: deleted });
    await save({ ...REASONS, id: shared }, { forAll: 'true' });
    const changes = { notReadyReasons: picks(kept, deleted, shared) };
    const seen = { notReadyReasons: [] };
    expect(await desktop.run('adminSave', { ...OWN_TEAM, changes, seen })).toMatchObject({
      note: expect.stringMatching(/“Not ready reasons” was left out/),
    });
    expect((await read(OWN_TEAM)).notReadyReasons).toContainEqual({ id: kept });

    const workflow = { changes: { name: 'Gold', actions: picks('99') }, seen: { actions: [] } };
    expect(await desktop.run('adminSave', { kind: 'workflows', ...workflow })).toMatchObject({
      note: expect.stringContaining('“Actions”'),
    });
  });
});

describe('a save asks before it erases', () => {
  test('a team’s own layout, saved or only typed', async () => {
    const { desktop, save, read } = await administering();
    const usual = textOf(await read(OWN_TEAM), 'layoutxml');
    const layoutxml = usual.replace('</finesseLayout>', '<!--Ours-->$&');
    const asked = { outcome: 'erases', erasures: [{ text: expect.stringContaining('Ours') }] };
    expect(await desktop.run('adminSave', { ...OWN_TEAM, changes: { layoutxml } })).toMatchObject(
      asked,
    );

    await save(OWN_TEAM, { useDefault: 'false', layoutxml });
    const input = { ...OWN_TEAM, changes: { useDefault: 'true' } };
    expect(await desktop.run('adminSave', input)).toMatchObject(asked);
    expect((await read(OWN_TEAM)).layoutxml).toContain('Ours');
    await desktop.run('adminSave', { ...input, erase: true });
    expect((await read(OWN_TEAM)).useDefault).toBe('true');
  });

  test.each([
    ['notReadyReasons', { label: 'A', code: '1', forAll: 'false' }, { forAll: 'true' }],
    ['wrapUpReasons', { label: 'A', forAll: 'false' }, { forAll: 'true' }],
    ['phoneBooks', { name: 'A', type: 'TEAM' }, { type: 'GLOBAL' }],
  ] as const)('the assignments of %s, if there are any', async (kind, first, changes) => {
    const { desktop, save, read } = await administering();
    const id = await save({ kind }, first);
    expect((await desktop.run('adminSave', { kind, id, changes })).outcome).toBe('stored');
    await save({ kind, id }, first);
    await save(OTHER_TEAM, { [kind]: picks(id) });
    const team = await read(OTHER_TEAM);
    expect(await desktop.run('adminSave', { kind, id, changes })).toMatchObject({
      erasures: [{ message: expect.stringContaining(`assigned to ${team.name}.`) }],
    });
    expect(await read(OTHER_TEAM)).toEqual(team);
  });

  test('the body of a request that becomes a pop', async () => {
    const { desktop, save } = await administering();
    const kind = 'workflowActions';
    const id = await save(
      { kind },
      { name: 'A', type: 'HTTP_REQUEST', path: 'https://crm.test/', body: 'Hello' },
    );
    expect(
      await desktop.run('adminSave', { kind, id, changes: { type: 'BROWSER_POP' } }),
    ).toMatchObject({
      erasures: [{ text: 'Hello' }],
    });
  });
});

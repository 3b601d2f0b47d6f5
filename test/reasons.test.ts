import { unpack } from '@common/packed';
import { reasonLabel } from '@common/state-groups';
import { describe, expect, test } from 'vitest';
import { printChanges } from '../main/hosts/cli/watch-lines';
import { adminWorld, OTHER_TEAM, picks } from './support/admin';
import { scratchHistory } from './support/history';
import { AGENT, SUPERVISOR, virtualWorld, type VirtualWorld } from './support/world';

/** The agent is on node B, at a moment when node A's forced logout could come. */
async function whileLogoutIsDue(world: VirtualWorld) {
  const desktop = await world.desktop(AGENT).signIn();
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');
  await world.advance(70_000);
  return desktop;
}

async function signOutWith(world: VirtualWorld, reasonCode: number) {
  await world.post('/agents/1002/state', { state: 'LOGOUT', reasonCode });
  await world.advance(30_000);
  return (await world.agent('1002')).state;
}

describe('after a failover', () => {
  test.each([
    ['cce', 50020, 'changed the agent’s queues'],
    ['cce', 65533, 'changed the extension'],
    ['ccx', 32748, 'deleted the agent’s account'],
  ] as const)('a deliberate sign-out on %s, %i, is obeyed', async (platform, code, words) => {
    const world = await virtualWorld({ platform });
    const desktop = await whileLogoutIsDue(world);
    expect(await signOutWith(world, code)).toBe('LOGOUT');
    expect(desktop.state.session.why.message).toContain(words);
  });

  test.each([50001, 65534, 65535])('a sign-out by a fault, %i, is undone', async (code) => {
    const world = await virtualWorld();
    await whileLogoutIsDue(world);
    expect(await signOutWith(world, code)).toBe('NOT_READY');
  });
});

test('users are not offered a system reason, even where their list has one', async () => {
  const world = await virtualWorld({ release: '12.6', quirks: { listSystemReasons: true } });
  const { reasonCodes } = (await world.desktop(AGENT).signIn()).state;
  expect(reasonCodes.LOGOUT.map(({ code }) => code)).toEqual(['201', '202']);
  expect(reasonCodes.NOT_READY).toHaveLength(5);
});

describe.each(['11.5', '12.6'] as const)(
  'a site’s own reason with a system code, on %s',
  (release) => {
    async function siteWith(platform, kind, code: number, forAll = 'true') {
      const site = await adminWorld({ platform, release });
      await site.desktop.run('adminSignIn', site.form);
      const id = await site.save({ kind }, { code: String(code), label: 'Coaching', forAll });
      return { ...site, id };
    }

    test('signs the user out for good', async () => {
      const { world } = await siteWith('ccx', 'signOutReasons', 255);
      const desktop = await whileLogoutIsDue(world);
      expect(await signOutWith(world, 255)).toBe('LOGOUT');
      expect(desktop.state.session.why).toMatchObject({ detail: 'Reason 255 Coaching' });
    });

    test('can be chosen at sign-out, and raises no alert', async () => {
      const { world, id } = await siteWith('ccx', 'signOutReasons', 255);
      const supervisor = await world.desktop().signIn();
      const agent = await world.desktop(AGENT).signIn();
      await agent.run('signOut', { reasonId: id });
      await world.advance(10_000);
      expect(agent.state.session).toEqual({ phase: 'signed-out', why: null });
      expect(supervisor.agent('1002').state).toBe('LOGOUT');
      expect(supervisor.alerts).toEqual([]);
    });

    test('leaves Finesse’s own use of the code its meaning', async () => {
      const { world } = await siteWith('ccx', 'signOutReasons', 255);
      const desktop = await world.desktop(AGENT).signIn();
      await world.post('/nodes/A/blackhole');
      await world.advance(240_000);
      expect(desktop.state.notices).toMatchObject([{ id: 'forced-logout' }]);
    });

    test.each([
      ['ccx', 22],
      ['cce', 999],
    ] as const)(
      'keeps its label on the floor, in history and in watch: %s %i',
      async (platform, reasonCode) => {
        const { world } = await siteWith(platform, 'notReadyReasons', reasonCode);
        await world.post('/agents/2001/state', { state: 'NOT_READY', reasonCode });
        const desktop = await world.desktop(SUPERVISOR, undefined, await scratchHistory()).signIn();
        await desktop.until(() => desktop.state.history.status === 'recording');
        const from = world.now();
        await world.post('/agents/2002/state', { state: 'NOT_READY', reasonCode });
        await world.post('/agents/2003/state', { state: 'READY' });
        await desktop.until(() => desktop.agent('2003').state === 'READY');
        await desktop.run('setAgentState', { agentId: '2003', state: 'NOT_READY' });
        await world.advance(10_000);

        const labelOf = (id) => reasonLabel(desktop.agent(id).reason, platform.toUpperCase());
        expect(['2001', '2002', '2003'].map(labelOf)).toEqual([
          'Coaching',
          'Coaching',
          'Set by supervisor',
        ]);
        const period = { from, to: world.now() };
        const timeline = await desktop.run('readTimeline', {
          of: { type: 'agent', id: '2001' },
          period,
        });
        expect(JSON.stringify(unpack(timeline))).toContain('"reason":"Coaching"');
        const lines = [];
        printChanges(desktop.store, (line) => lines.push(line))();
        expect(lines.find(({ id }) => id === '2001').reason).toMatchObject({
          label: 'Coaching',
          isSystem: false,
        });
      },
    );

    test('keeps its label when only another team has it', async () => {
      const { world, save, id } = await siteWith('cce', 'notReadyReasons', 999, 'false');
      await save(OTHER_TEAM, { notReadyReasons: picks(id) });
      const desktop = await world.desktop().signIn();
      await world.post('/agents/2002/state', { state: 'NOT_READY', reasonCode: 999 });
      await desktop.until(() => desktop.agent('2002').reason?.code === '999');
      expect(reasonLabel(desktop.agent('2002').reason, 'CCE')).toBe('Coaching');
    });
  },
);

test('on 11.5, a reason that the site adds after sign-in is its own too', async () => {
  const { world, desktop, form, save } = await adminWorld({ platform: 'ccx', release: '11.5' });
  const supervisor = await world.desktop().signIn();
  await world.desktop(AGENT).signIn();
  await desktop.run('adminSignIn', form);
  await save({ kind: 'signOutReasons' }, { code: '255', label: 'Home', forAll: 'true' });
  await save({ kind: 'notReadyReasons' }, { code: '22', label: 'Coaching', forAll: 'true' });
  await world.post('/agents/2001/state', { state: 'NOT_READY', reasonCode: 22 });
  expect(await signOutWith(world, 255)).toBe('LOGOUT');
  expect(reasonLabel(supervisor.agent('2001')?.reason, 'CCX')).toBe('Coaching');
});

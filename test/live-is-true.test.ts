// What is shown as live is: after a damaged event, a listener's error, or notifications that fail alone.
import { describe, expect, test } from 'vitest';
import { Scope } from '../main/runtime/scope';
import { virtualWorld } from './support/world';

const LATER = { release: '12.6' } as const;

describe.each(['bosh', 'websocket'] as const)('over %s', (transport) => {
  describe.each(['payload', 'element', 'stanza'])('an event whose %s cannot be read', (part) => {
    test('leaves no agent, call or queue wrong', async () => {
      const world = await virtualWorld(LATER);
      const desktop = await world.desktop().signIn({ transport });
      const damage = (node: string) => world.post('/nodes/A/damage-event', { node, part });
      await world.advance(30_000);

      await damage('/Team/');
      await world.post('/agents/2001/state', { state: 'LOGOUT' });
      await world.advance(2_000);
      expect(desktop.agent('2001')?.state).toBe('LOGOUT');

      await damage('/Dialogs');
      await world.post('/agents/1001/call');
      await world.advance(2_000);
      expect(desktop.dialogs).toHaveLength(1);

      await world.advance(30_000);
      await damage('/Queue/11');
      await world.post('/queues/11/callers', { count: 7 });
      await world.advance(12_000);
      expect(desktop.store.tables.queues.get('11')?.statistics.callsInQueue).toBe(7);
      expect(desktop.node).toBe('A');
    });
  });

  test.each([0, 2_500, 5_000, 7_500, 9_900])(
    'notifications that alone fall silent %i ms in are left within 15 s',
    async (afterMs) => {
      const world = await virtualWorld(LATER);
      const desktop = await world.desktop().signIn({ transport });
      await world.advance(afterMs);
      const startedAt = world.now();
      await world.post('/nodes/A/xmpp-silent');
      await desktop.until(() => desktop.node === 'B');
      expect(world.now() - startedAt).toBeLessThan(15_000);
    },
  );

  test('a slow link that was cut is no reason to leave the node', async () => {
    const world = await virtualWorld({ ...LATER, latencyMs: 250 });
    const desktop = await world.desktop().signIn({ transport });
    await world.advance(5_000);
    desktop.cable.cut();
    desktop.cable.plugged = true;
    await desktop.until(() => !desktop.node);
    await desktop.until(() => desktop.node);
    expect(desktop.node).toBe('A');
  });

  test.each([
    ['A', 'xmpp-down'],
    ['A', 'xmpp-silent'],
    ['B', 'xmpp-down'],
  ])('node %s with %s is not called in service until it is mended', async (node, fault) => {
    const world = await virtualWorld(LATER);
    const desktop = await world.desktop().signIn({ transport });
    await world.post(`/nodes/${node}/${fault}`);
    await desktop.until(() => desktop.state.connection.standby?.health === 'no-notifications');
    const since = desktop.patches.length;
    await world.advance(120_000);
    const shown = desktop.patches.slice(since).map(({ values }) => values.connection?.standby);
    expect(shown).not.toContainEqual(expect.objectContaining({ health: 'in-service' }));
    expect(desktop.state.connection.standby).toMatchObject({ name: node });

    await world.post(`/nodes/${node}/restore`);
    await desktop.until(() => desktop.state.connection.standby?.health === 'in-service');
  });
});

test.each(['table', 'values', 'patches', 'events'])(
  'a listener to %s that throws costs the window no patch, and is reported',
  async (what) => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    const { store } = desktop;
    const { signal } = new Scope();
    let isBroken = true;
    const broken = () => {
      if (isBroken) throw new Error('broken listener');
    };
    if (what === 'table') store.tables.agents.watch(signal, broken);
    else if (what === 'values') store.watch(signal, ['user'], broken);
    else if (what === 'patches') store.subscribe(broken);
    else desktop.desk.shift?.onlookers.add(broken);
    const sent: unknown[] = [];
    store.subscribe(({ values, tables }) => sent.push(values.user, ...(tables.agents?.put ?? [])));

    await world.post('/agents/1001/state', { state: 'READY' });
    await world.advance(100);
    isBroken = false;
    const ready = expect.objectContaining({ id: '1001', state: 'READY' });
    expect(sent.filter((each) => ready.asymmetricMatch(each))).toHaveLength(2);
    expect(desktop.state.notices).toMatchObject([{ id: 'listener-error' }]);
    expect(desktop.log.splice(0).join()).toContain('broken listener');
  },
);

import { expect, test } from 'vitest';
import type { Agent } from '@common/model/agent';
import { VirtualClock } from '../../test/support/virtual-clock';
import { Store } from './store';

/** A store that has just sent a patch, and shows only the agent `near`. */
async function busyStore() {
  const clock = new VirtualClock();
  const store = new Store(clock.for('client'));
  store.setAgentsInSight(['near']);
  store.set({ workflowCount: 1 });
  await Promise.resolve();
  const sent: string[][] = [];
  store.subscribe(({ tables }) => sent.push(tables.agents?.put.map(({ id }) => id) ?? []));
  const change = (id: string) => store.tables.agents.put({ id } as Agent);
  return { clock, store, sent, change };
}

test('agents who are out of sight leave together, half a second after the last patch', async () => {
  const { clock, sent, change } = await busyStore();
  change('far');
  await clock.advance(499);
  change('further');
  expect(sent).toEqual([]);
  await clock.advance(1);
  expect(sent).toEqual([['far', 'further']]);
});

test('after a quiet spell they wait for nothing', async () => {
  const { clock, sent, change } = await busyStore();
  await clock.advance(500);
  change('far');
  await Promise.resolve();
  expect(sent).toEqual([['far']]);
});

test('an agent in sight leaves within a frame, and takes the others along', async () => {
  const { clock, sent, change } = await busyStore();
  change('far');
  change('near');
  change('further');
  await clock.advance(16);
  expect([sent, clock.pending('client')]).toEqual([[['far', 'near', 'further']], 0]);
});

test('a hundred of them leave without waiting for more', async () => {
  const { clock, sent, change } = await busyStore();
  for (let count = 0; count < 100; count++) change(`far ${count}`);
  await clock.advance(16);
  expect(sent.map(({ length }) => length)).toEqual([100]);
});

test('nothing but agents is held back', async () => {
  const { clock, store, sent, change } = await busyStore();
  change('far');
  store.set({ quitRequested: true });
  await clock.advance(16);
  expect(sent).toEqual([['far']]);
});

test('everyone can be in sight', async () => {
  const { clock, store, sent, change } = await busyStore();
  store.setAgentsInSight(null);
  change('far');
  await clock.advance(16);
  expect(sent).toEqual([['far']]);
});

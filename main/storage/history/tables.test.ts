import { readFileSync } from 'node:fs';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { emptyBatch } from './batch';
import { activity, queueSeries, timeline } from './queries';
import { Tables } from './tables';

const PERIOD = { from: 0, to: 480_000 };
const TEAM = { type: 'team', id: '5000' } as const;

function openSample() {
  const database = new Database(':memory:');
  database.exec(readFileSync(new URL('../samples/history-v1.sql', import.meta.url), 'utf8'));
  return new Tables(database);
}

test('version 1 opens whole', () => {
  const tables = openSample();
  expect(timeline(tables, TEAM, PERIOD)).toMatchObject({
    gaps: [
      { from: 0, to: 60_000 },
      { from: 300_000, to: 360_000 },
      { from: 420_000, to: 480_000 },
    ],
    agents: [{ id: '002004', name: 'Inés Calderón' }],
    totals: { byState: { talking: 120_000 }, byReason: [{ reason: 'Lunch', ms: 180_000 }] },
  });
  expect(queueSeries(tables, ['0'], { from: 0, to: 180_000 }, 3)).toMatchObject([
    { waiting: [null, 2, null], longestWaitMs: [null, 90_000, null], talking: [null, 4, null] },
  ]);
  expect(activity(tables, PERIOD)).toMatchObject({
    calls: [{ number: '0123' }],
    tasks: [{ channel: 'Chat' }],
    interventions: [{ action: 'monitor' }],
  });
});

test('pruning keeps the state that was in force at the cut, and then forgets the agent', () => {
  const tables = openSample();
  tables.prune(240_000);
  const { gaps, agents } = timeline(tables, TEAM, PERIOD);
  expect(gaps[0]).toEqual({ from: 0, to: 240_000 });
  expect(agents[0].spells[0]).toEqual({
    from: 240_000,
    to: 300_000,
    state: 'NOT_READY',
    reason: 'Lunch',
  });
  expect(activity(tables, PERIOD)).toEqual({ calls: [], tasks: [], interventions: [] });
  tables.prune(420_000);
  expect([tables.members(TEAM), tables.queueNames().size]).toEqual([[], 0]);
});

test('an agent who moves counts in each team for their time in it', () => {
  const tables = openSample();
  const other = `x'); DROP TABLE changes; --`;
  tables.write({
    ...emptyBatch(),
    members: [[other, '002004', 'Inés Calderón']],
    changes: [
      ['002004', 90_000, other, 'TALKING', ''],
      ['002004', 150_000, '', null, ''],
    ],
  });
  const talking = (of: Parameters<typeof timeline>[1]) =>
    timeline(tables, of, PERIOD).totals.byState.talking;
  expect(talking(TEAM)).toBe(30_000);
  expect(talking({ type: 'team', id: other })).toBe(60_000);
  expect(talking({ type: 'agent', id: '002004' })).toBe(90_000);
});

import type { Agent } from '@common/model/agent';
import { describe, expect, it } from 'vitest';
import { anAgent } from '../testing/samples';
import { comparing, createSearch, hasState, type Labels, type SortColumn } from './criteria';

const labels: Labels = {
  platform: 'CCE',
  teamNames: new Map([
    ['1', 'Billing'],
    ['2', 'Support'],
  ]),
};
const lunch = { id: '1', code: '10', label: 'Lunch', category: 'NOT_READY' };
const agents = [
  anAgent({ firstName: 'Inés', lastName: 'Calderón', extension: '900', stateChangeTime: 30 }),
  anAgent({ firstName: 'Zoe', extension: '', state: 'LOGOUT', stateChangeTime: null }),
  anAgent({ firstName: 'Élif', lastName: 'Aydın', teamId: '2', state: 'NOT_READY', reason: lunch }),
  anAgent({ firstName: 'Søren', extension: '4100', state: 'TALKING', stateChangeTime: 20 }),
];
const names = (found: Agent[]) => found.map(({ firstName }) => firstName).join(' ');

describe('createSearch', () => {
  it.each([
    ['calderon ines', 'Inés'],
    ['AYDIN', 'Élif'],
    ['soren', 'Søren'],
    ['support lunch', 'Élif'],
    ['4100', 'Søren'],
    ['billing lunch', ''],
    ['  ', 'Inés Zoe Élif Søren'],
  ])('finds "%s"', (query, expected) => {
    expect(names(agents.filter(createSearch(labels)(query)))).toBe(expected);
  });
});

it('shows signed-out agents only on request', () => {
  expect(names(agents.filter(hasState([], false)))).toBe('Inés Élif Søren');
  expect(names(agents.filter(hasState([], true)))).toBe('Inés Zoe Élif Søren');
  expect(names(agents.filter(hasState(['talking', 'ready'], true)))).toBe('Inés Søren');
});

describe('comparing', () => {
  it.each<[SortColumn, boolean, string]>([
    ['name', false, 'Élif Inés Søren Zoe'],
    ['state', false, 'Søren Inés Élif Zoe'],
    ['time', true, 'Élif Søren Inés Zoe'],
    ['time', false, 'Inés Søren Élif Zoe'],
    ['team', true, 'Élif Inés Søren Zoe'],
    ['extension', false, 'Inés Élif Søren Zoe'],
  ])('sorts by %s, descending: %s', (column, descending, expected) => {
    expect(names(agents.toSorted(comparing({ column, descending }, labels)))).toBe(expected);
  });
});

import { expect, test } from 'vitest';
import { anAgent } from '../testing/samples';
import { contactEntries, isNamedBy, recentEntry, search, teamMateEntry } from './directory';

const contacts = contactEntries([
  {
    id: '1',
    name: 'Partners',
    contacts: Array.from({ length: 6_000 }, (_, index) => ({
      firstName: 'Inès',
      lastName: `Okafor ${index}`,
      phoneNumber: `(202) 555-${String(index).padStart(4, '0')}`,
      description: '',
    })),
  },
]);
const names = (query: string, limit = 3) =>
  search([[teamMateEntry(anAgent())], contacts], query, limit).map(({ name }) => name);

test('words match in any order and without accents, up to the limit', () => {
  expect(names('okafor', 2)).toEqual(['Amara Okafor', 'Inès Okafor 0']);
  expect(names('partners 5999 ines')).toEqual(['Inès Okafor 5999']);
});

test('a number matches however either side spaces it', () => {
  expect(names('202.555 0042')).toEqual(['Inès Okafor 42']);
});

test('our own labels match nothing, and the start of a name comes before its middle', () => {
  const call = {
    id: '1',
    direction: 'incoming',
    number: '5550142',
    startedAt: 0,
    answeredAt: 0,
    endedAt: 1,
  } as const;
  const entries = [
    recentEntry(call, ''),
    recentEntry(call, 'Billing'),
    teamMateEntry(anAgent()),
    teamMateEntry(anAgent({ firstName: 'Ingrid', lastName: 'Berg' })),
  ];
  const found = (query: string) =>
    search([entries], query, 9).map((entry) => [entry.name, isNamedBy(entry, query)]);
  expect(found('Ing')).toEqual([
    ['Ingrid Berg', true],
    ['Billing', false],
  ]);
  expect(found('mate')).toEqual([]);
  expect(entries.filter((entry) => isNamedBy(entry, ','))).toEqual([]);
});

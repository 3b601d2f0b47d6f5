import { expect, test } from 'vitest';
import { anAgent } from '../testing/samples';
import { contactEntries, numberIn, search, teamMateEntry } from './directory';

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
  expect([numberIn(' (202) 555-0042'), numberIn('Inès')]).toEqual(['2025550042', null]);
});

import { fullName, type Agent } from '@common/model/agent';
import type { PhoneBook, RecentCall } from '@common/model/phone';
import { dialable, readNumber, writeNumber } from '@common/phone-number';
import { perAgent } from '../agents/per-agent';
import { fold, wordsOf } from '../components/search';

/** Someone who can be called. */
export interface Entry {
  key: string;
  /** Empty for a number that no phone book has. */
  name: string;
  /** Empty for a caller who withheld it. */
  number: string;
  detail: string;
  /** What a search looks in, folded in advance. */
  text: string;
  /** The name and number, folded, with a space before each word. */
  wordStarts: string;
  agent?: Agent;
  call?: RecentCall;
}

/** Our own labels, such as "Incoming", are not searched: they would match everyone alike. */
function indexed(entry: Omit<Entry, 'text' | 'wordStarts'>): Entry {
  const { name, number, detail, agent, call } = entry;
  const wordStarts = ['', ...wordsOf(name), readNumber(number)?.number ?? dialable(number)].join(
    ' ',
  );
  return { ...entry, wordStarts, text: `${wordStarts} ${agent || call ? '' : fold(detail)}` };
}

export function contactEntries(books: PhoneBook[]): Entry[] {
  return books.flatMap((book) =>
    book.contacts.map(({ firstName, lastName, phoneNumber, description }, index) =>
      indexed({
        key: `contact ${book.id} ${index}`,
        name: `${firstName} ${lastName}`.trim(),
        number: phoneNumber,
        detail: description || book.name,
      }),
    ),
  );
}

export const teamMateEntry = perAgent((agent) =>
  indexed({
    key: `agent ${agent.id}`,
    name: fullName(agent),
    number: agent.extension,
    detail: 'Team mate',
    agent,
  }),
);

export function recentEntry(call: RecentCall, name: string): Entry {
  return indexed({
    key: `call ${call.id}`,
    name,
    number: numberToRedial(call),
    detail: outcomeOf(call),
    call,
  });
}

/** Empty for a caller who withheld it. */
export function numberToRedial({ number, extension = '' }: RecentCall): string {
  return readNumber(number) ? writeNumber({ number, extension }) : '';
}

export function outcomeOf({ direction, answeredAt }: RecentCall): string {
  if (direction === 'incoming') return answeredAt === null ? 'Missed' : 'Incoming';
  return answeredAt === null ? 'Not connected' : 'Outgoing';
}

/** Whether each word of the query begins a word of the name, or the number. */
export function isNamedBy(entry: Entry, query: string): boolean {
  const words = wordsOf(query);
  return words.length > 0 && startsWords(entry, words);
}

function startsWords({ wordStarts }: Entry, words: string[]): boolean {
  return words.every((word) => wordStarts.includes(` ${word}`));
}

/**
 * The first `limit` entries that have every word of the query, or its number however spaced.
 * Those whose names begin with the words come first.
 */
export function search(sources: Entry[][], query: string, limit: number): Entry[] {
  const words = wordsOf(query);
  const number = readNumber(query)?.number;
  const named: Entry[] = [];
  const others: Entry[] = [];
  for (const source of sources) {
    for (const entry of source) {
      if (named.length === limit) return named;
      const { text } = entry;
      if (startsWords(entry, words)) named.push(entry);
      else if (number ? text.includes(number) : words.every((word) => text.includes(word)))
        others.push(entry);
    }
  }
  return [...named, ...others].slice(0, limit);
}

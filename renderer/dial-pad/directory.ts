import { fullName, type Agent } from '@common/model/agent';
import type { PhoneBook, RecentCall } from '@common/model/phone';
import { dialable, whyNotDialable } from '@common/phone-number';
import { perAgent } from '../agents/per-agent';
import { fold, wordsOf } from '../components/search';

/** Someone who can be called. */
export interface Entry {
  key: string;
  /** Empty for a number that no phone book has. */
  name: string;
  number: string;
  detail: string;
  /** What a search looks in, folded in advance. */
  text: string;
  agent?: Agent;
  call?: RecentCall;
}

function indexed(entry: Omit<Entry, 'text'>): Entry {
  return { ...entry, text: fold(`${entry.name} ${dialable(entry.number)} ${entry.detail}`) };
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
    number: call.number,
    detail: outcomeOf(call),
    call,
  });
}

export function outcomeOf({ direction, answeredAt }: RecentCall): string {
  if (direction === 'incoming') return answeredAt === null ? 'Missed' : 'Incoming';
  return answeredAt === null ? 'Not connected' : 'Outgoing';
}

/** The query as a number to dial, if it is one. */
export function numberIn(query: string): string | null {
  const number = dialable(query);
  return whyNotDialable(number) === null ? number : null;
}

/** The first `limit` entries that have every word of the query, or its number however spaced. */
export function search(sources: Entry[][], query: string, limit: number): Entry[] {
  const words = wordsOf(numberIn(query) ?? query);
  const found: Entry[] = [];
  for (const source of sources) {
    for (const entry of source) {
      if (found.length === limit) return found;
      if (words.every((word) => entry.text.includes(word))) found.push(entry);
    }
  }
  return found;
}

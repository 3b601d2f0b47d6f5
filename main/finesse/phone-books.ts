import type { PhoneBook } from '@common/model/phone';
import { isUnavailable, type ListOwner } from './lists';
import type { Rest } from './rest';

/** The longest range that 12.5 allows, and the longest that earlier releases do. */
const LONG_RANGE = 6_000;
const SHORT_RANGE = 1_500;
/** A whole system holds no more, so a server that goes on past this is at fault. */
const MOST_CONTACTS = 50_000;
const TIMEOUT_MS = 30_000;

interface Page {
  phoneBooks: PhoneBook[];
  /** The number of the first contact that is still to be read. */
  next?: number;
}

export async function getPhoneBooks(rest: Rest, owner: ListOwner): Promise<PhoneBook[]> {
  const path = `${owner.path}/PhoneBooks`;
  if (owner.foreign) return readAllPages(rest, path);
  // The user's own list ends with its first range.
  const page = await readPage(rest, path, { first: 1, length: LONG_RANGE }).catch((error) => {
    if (!isUnavailable(error)) throw error;
    return readPage(rest, path, { first: 1, length: SHORT_RANGE });
  });
  return page.phoneBooks;
}

/** Contacts are numbered across the books, so one book can come in several pages. */
async function readAllPages(rest: Rest, path: string): Promise<PhoneBook[]> {
  const books = new Map<string, PhoneBook>();
  let first: number | undefined = 1;
  while (first !== undefined && first <= MOST_CONTACTS) {
    const page = await readPage(rest, path, { first, length: LONG_RANGE, foreign: true });
    for (const book of page.phoneBooks) {
      const key = book.id || book.name;
      const contacts = [...(books.get(key)?.contacts ?? []), ...book.contacts];
      books.set(key, { ...book, contacts });
    }
    first = page.next;
  }
  return [...books.values()];
}

async function readPage(
  rest: Rest,
  path: string,
  { first, length, foreign }: { first: number; length: number; foreign?: boolean },
): Promise<Page> {
  const headers = { Range: `objects=${first}-${first + length - 1}` };
  const { payload, reply } = await rest.readReply('phoneBooks', path, {
    headers,
    foreign,
    timeoutMs: TIMEOUT_MS,
  });
  const [, last = 0, total = 0] =
    /-(\d+)\/(\d+)/.exec(reply.headers['content-range'] ?? '')?.map(Number) ?? [];
  const hasMore = reply.status === 206 && first <= last && last < total;
  return { phoneBooks: payload.phoneBooks, next: hasMore ? last + 1 : undefined };
}

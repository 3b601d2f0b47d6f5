import type { PhoneBook } from '@common/model/phone';
import { isUnavailable, type ListOwner } from './lists';
import type { Rest } from './rest';

/** The longest range that 12.5 allows, and the longest that earlier releases do. */
const LONG_RANGE = 6_000;
const SHORT_RANGE = 1_500;
/** Twice Cisco's limit for a whole system. It stops a server that would go on for ever. */
const MOST_CONTACTS = 100_000;
const TIMEOUT_MS = 30_000;

export interface Directory {
  phoneBooks: PhoneBook[];
  /** Set if the server has more contacts than were read. */
  total?: number;
}

interface Page extends Directory {
  /** The number of the first contact that is still to be read. */
  next?: number;
}

export async function getPhoneBooks(rest: Rest, owner: ListOwner): Promise<Directory> {
  const path = `${owner.path}/PhoneBooks`;
  if (owner.foreign) return readAllPages(rest, path);
  // The user's own list ends with its first range.
  return readPage(rest, path, { first: 1, length: LONG_RANGE }).catch((error) => {
    if (!isUnavailable(error)) throw error;
    return readPage(rest, path, { first: 1, length: SHORT_RANGE });
  });
}

/** Contacts are numbered across the books, so one book can come in several pages. */
async function readAllPages(rest: Rest, path: string): Promise<Directory> {
  const books = new Map<string, PhoneBook>();
  let first: number | undefined = 1;
  let total: number | undefined;
  while (first !== undefined && first <= MOST_CONTACTS) {
    const page = await readPage(rest, path, { first, length: LONG_RANGE, foreign: true });
    for (const book of page.phoneBooks) {
      const key = book.id || book.name;
      const contacts = [...(books.get(key)?.contacts ?? []), ...book.contacts];
      books.set(key, { ...book, contacts });
    }
    first = page.next;
    total = page.total;
  }
  return { phoneBooks: [...books.values()], total };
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
  return { phoneBooks: payload.phoneBooks, ...(hasMore && { next: last + 1, total }) };
}

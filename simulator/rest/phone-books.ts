import type { Contact, PhoneBook } from '../configuration/model';
import type { Release } from '../deployment';
import type { Reply } from '../net/http';
import { contactFields, phoneBookFields } from '../wire/configuration';
import type { Fields } from '../wire/xml';
import { ApiError, parameterMissing } from './api-error';
import { xmlReply, type RestRequest } from './route';

const CONTACTS_PER_REPLY: Record<Release, number> = { '11.5': 1500, '12.6': 6000 };
const LONGEST_RANGE = 6000;

/** Contacts are numbered from 1, through all the books. */
interface Range {
  first: number;
  last: number;
}

export function servePhoneBooks(request: RestRequest, phoneBooks: PhoneBook[]): Reply {
  const limit = request.deployment.quirks.contactLimit ?? Infinity;
  const contacts = phoneBooks.flatMap((book) => book.contacts).slice(0, limit);
  const cap = CONTACTS_PER_REPLY[request.deployment.release];
  const range = rangeAsked(request, contacts.length);
  const { first, last } = range ?? { first: 1, last: cap };
  const served = new Set(contacts.slice(first - 1, last).slice(0, cap));

  const books = { PhoneBooks: { PhoneBook: phoneBooks.map((book) => bookFields(book, served)) } };
  if (!range || served.size === contacts.length) return xmlReply(request, 200, books);
  const headers = {
    'Content-Range': `objects ${first}-${first + served.size - 1}/${contacts.length}`,
  };
  return { ...xmlReply(request, 206, books), headers };
}

function rangeAsked(
  { headers: { range }, deployment }: RestRequest,
  total: number,
): Range | undefined {
  if (range === undefined) {
    if (deployment.quirks.phoneBooksNeedRange) throw parameterMissing('Range');
    return undefined;
  }
  const [, first = 0, last = 0] = /^objects=(\d+)-(\d+)$/.exec(range)?.map(Number) ?? [];
  if (first < 1 || first > last || first > Math.max(total, 1) || last - first >= LONGEST_RANGE) {
    throw new ApiError(416, 'Invalid Input', 'The range cannot be served', range);
  }
  return { first, last };
}

function bookFields(book: PhoneBook, served: Set<Contact>): Fields {
  const Contact = book.contacts
    .filter((contact) => served.has(contact))
    .map((contact) => contactFields(book, contact));
  return { ...phoneBookFields(book), contacts: { Contact } };
}

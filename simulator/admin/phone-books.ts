import type { Contact, PhoneBook } from '../configuration/model';
import { maximumExceeded } from '../rest/api-error';
import type { NodeRequest } from '../rest/route';
import { contactFields, phoneBookFields } from '../wire/configuration';
import type { Form } from '../rest/form';
import { itemIn, mustBeUnique, mustHaveRoom, type Collection } from './resource';

const MOST_BOOKS = { GLOBAL: 10, TEAM: 300 };
const CONTACTS_PER_BOOK = { '11.5': 1500, '12.6': 6000 };
const CONTACTS_IN_ALL = 50_000;

export type ContactDetails = Omit<Contact, 'id'>;

export function phoneBooks({ centre }: NodeRequest): Collection<PhoneBook> {
  return {
    items: centre.configuration.phoneBooks,
    write: phoneBookFields,
    read(form, present) {
      if (present) form.needsAnyOf('name', 'type');
      return {
        name: form.required('name', 64, present?.name),
        type: form.oneOf('type', ['GLOBAL', 'TEAM'], present?.type),
        contacts: present?.contacts ?? [],
      };
    },
    admit(book, others) {
      mustBeUnique('name', book, others);
      const alike = others.filter(({ type }) => type === book.type);
      mustHaveRoom(alike, MOST_BOOKS[book.type], `${book.type} phone books`);
    },
  };
}

export function contacts(request: NodeRequest, bookId: string): Collection<Contact> {
  const book = bookAt(request, bookId);
  return {
    items: book.contacts,
    write: (contact) => contactFields(book, contact),
    read: contactIn,
    admit(_contact, others, present) {
      if (!present) mustHold(request, book, others.length + 1);
    },
  };
}

export function bookAt(request: NodeRequest, id: string): PhoneBook {
  return itemIn(request, request.centre.configuration.phoneBooks, id);
}

export function contactIn(form: Form, present?: Contact): ContactDetails {
  return {
    firstName: form.optional('firstName', 128, present?.firstName),
    lastName: form.optional('lastName', 128, present?.lastName),
    phoneNumber: form.required('phoneNumber', 32),
    description: form.optional('description', 128, present?.description),
  };
}

/** Throws unless the book may have this many contacts. */
export function mustHold(
  { centre, deployment }: NodeRequest,
  book: PhoneBook,
  count: number,
): void {
  const perBook = CONTACTS_PER_BOOK[deployment.release];
  if (count > perBook) throw maximumExceeded(perBook, 'contacts in a phone book');
  const inAll = centre.configuration.phoneBooks.reduce(
    (sum, other) => sum + (other === book ? count : other.contacts.length),
    0,
  );
  if (inAll > CONTACTS_IN_ALL) throw maximumExceeded(CONTACTS_IN_ALL, 'contacts in all');
}

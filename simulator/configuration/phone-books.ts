import type { Queue } from '../centre/model';
import { agentName } from '../centre/names';
import {
  ANSWERING_LINES,
  BAD_LINE,
  BUSY_LINE,
  fictionalNumber,
  UNANSWERED_LINE,
} from '../centre/numbers';
import { cycle } from '../runtime/random';
import type { Contact, PhoneBook } from './model';

export const MAX_CONTACTS = 6000;

const FIRST_AREA_CODE = 202;
/** Far enough along the list of names not to repeat the first agents'. */
const FIRST_NAME_INDEX = 700;
const TRADES = ['Field engineer', 'Account manager', 'Courier desk', 'Credit control', 'Supplier'];

const TEST_LINES = [
  ['Always busy', BUSY_LINE],
  ['Not in service', BAD_LINE],
  ['Never answers', UNANSWERED_LINE],
] as const;

type Entry = Omit<Contact, 'id'>;

/** Two books with `count` contacts between them: the queues and test lines first, then people. */
export function defaultPhoneBooks(queues: Queue[], count: number): PhoneBook[] {
  const services = [
    ...queues.map(({ name, dialedNumber }) => service(name, dialedNumber, 'Queue')),
    ...TEST_LINES.map(([name, line]) =>
      service(name, fictionalNumber(String(FIRST_AREA_CODE), line), 'Test line'),
    ),
  ];
  const contacts = Array.from({ length: count }, (_, index): Contact => ({
    id: String(index + 1),
    ...(services[index] ?? person(index - services.length)),
  }));
  return [
    {
      id: '1',
      name: 'Queues & services',
      type: 'GLOBAL',
      contacts: contacts.slice(0, services.length),
    },
    { id: '2', name: 'Partners', type: 'TEAM', contacts: contacts.slice(services.length) },
  ];
}

function service(name: string, phoneNumber: string, description: string): Entry {
  return { firstName: name, lastName: '', phoneNumber, description };
}

function person(index: number): Entry {
  const [firstName, lastName] = agentName(FIRST_NAME_INDEX + index);
  const areaCode = String(FIRST_AREA_CODE + Math.floor(index / ANSWERING_LINES));
  const phoneNumber = fictionalNumber(areaCode, index % ANSWERING_LINES);
  return { firstName, lastName, phoneNumber, description: cycle(TRADES, index) };
}

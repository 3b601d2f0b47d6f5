import type { Contact } from '@common/model/phone';
import { csvText } from '../csv';
import { FINESSE_HEADER, finesseRow } from './columns';

/** For people and spreadsheets, and for `readContacts`. Finesse would keep the cells' guards. */
export function contactsCsv(contacts: Contact[]): string {
  return csvText([FINESSE_HEADER, ...contacts.map(finesseRow)]);
}

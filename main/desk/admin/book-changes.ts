import type { BookChanges } from '@common/admin/answers';
import { contactName } from '@common/admin/phone-books';
import type { Contact } from '@common/model/phone';
import { finesseRow } from '../../storage/contacts/columns';

/** Contacts have no lasting id, so they are paired by the surest likeness first. */
export function compareBooks(before: Contact[], after: Contact[]): BookChanges {
  let [removed, added] = [before, after];
  const pairBy = (keyOf: (contact: Contact) => string): BookChanges['changed'] => {
    const waiting = new Map<string, Contact[]>();
    for (const contact of removed) {
      const key = keyOf(contact);
      if (key) waiting.set(key, [...(waiting.get(key) ?? []), contact]);
    }
    const pairs = added.flatMap((contact) => {
      const match = waiting.get(keyOf(contact))?.shift();
      return match ? [{ before: match, after: contact }] : [];
    });
    const paired = new Set(pairs.flatMap((pair) => [pair.before, pair.after]));
    removed = removed.filter((contact) => !paired.has(contact));
    added = added.filter((contact) => !paired.has(contact));
    return pairs;
  };
  const unchanged = pairBy((contact) => JSON.stringify(finesseRow(contact))).length;
  const changed = [
    ...pairBy((contact) => JSON.stringify([contactName(contact), contact.phoneNumber])),
    ...pairBy(contactName),
    ...pairBy((contact) => contact.phoneNumber),
  ];
  return { added, changed, removed, unchanged };
}

import type { CallLayout, LayoutEntry, PhoneBook } from '@common/model/phone';
import type { Element } from '@xmpp/xml';
import { child, children, constant, flag, text } from '../xml/read';
import { idInUri } from './uris';

export function readPhoneBook(element: Element): PhoneBook {
  return {
    id: idInUri(text(element, 'uri')),
    name: text(element, 'name'),
    contacts: children(child(element, 'contacts'), 'contact').map((contact) => ({
      firstName: text(contact, 'firstname'),
      lastName: text(contact, 'lastname'),
      phoneNumber: text(contact, 'phonenumber'),
      description: text(contact, 'description'),
    })),
  };
}

export function readLayout(element: Element): CallLayout {
  return {
    name: text(element, 'name'),
    isDefault: constant(element, 'type') === 'DEFAULT',
    header: readEntries(child(element, 'header'))[0] ?? null,
    columns: children(element, 'column').map(readEntries),
  };
}

function readEntries(parent: Element | undefined): LayoutEntry[] {
  return children(parent, 'entry')
    .map((entry) => ({
      displayName: text(entry, 'displayname'),
      mediaProperty: text(entry, 'mediaproperty'),
      uiEditable: flag(entry, 'uieditable'),
    }))
    .filter(({ mediaProperty }) => mediaProperty);
}

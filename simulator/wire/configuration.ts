import { escapeXMLText } from 'ltx';
import type { Team } from '../centre/model';
import type {
  Contact,
  Configuration,
  Layout,
  LayoutEntry,
  PhoneBook,
  WrapUpReason,
} from '../configuration/model';
import { assignmentsOf } from '../configuration/teams';
import type { Deployment } from '../deployment';
import type { Objects } from './objects';
import { API, teamUri } from './uris';
import { tag, type Fields } from './xml';

/** `under` is the URI of the user who is reading it, if a user is. */
export function wrapUpReasonFields({ id, label, forAll }: WrapUpReason, under = API): Fields {
  return { label, forAll, uri: `${under}/WrapUpReason/${id}` };
}

export function layoutFields(objects: Objects, { id, header, columns, ...about }: Layout): Fields {
  const entry = ({ uiEditable, showInPopOver = false, ...shown }: LayoutEntry): Fields => ({
    ...shown,
    showInPopOver: objects.later(showInPopOver),
    uiEditable: objects.later(uiEditable),
  });
  return {
    uri: `${API}/MediaPropertiesLayout/${id}`,
    ...about,
    header: { entry: entry(header) },
    column: columns.map((entries) => ({ entry: entries.map(entry) })),
  };
}

const phoneBookUri = ({ id }: PhoneBook): string => `${API}/PhoneBook/${id}`;

export function phoneBookFields(book: PhoneBook): Fields {
  const uri = phoneBookUri(book);
  return { uri, name: book.name, type: book.type, contacts: `${uri}/Contacts` };
}

export function contactFields(book: PhoneBook, { id, ...details }: Contact): Fields {
  return { ...details, uri: `${phoneBookUri(book)}/Contact/${id}` };
}

export function defaultLayoutDocument(
  deployment: Deployment,
  { desktopLayout }: Configuration,
): string {
  const uri = tag('uri', {}, `${API}/LayoutConfig/default`);
  return tag('LayoutConfig', {}, uri + layoutXml(deployment, desktopLayout));
}

/** `layoutxml` is the layout in force, even when that is the default. */
export function teamLayoutDocument(
  deployment: Deployment,
  configuration: Configuration,
  team: Team,
): string {
  const own = assignmentsOf(configuration, team).desktopLayout;
  const children = [
    tag('uri', {}, `${teamUri(team)}/LayoutConfig`),
    tag('useDefault', {}, String(own === undefined)),
    layoutXml(deployment, own ?? configuration.desktopLayout),
  ];
  return tag('TeamLayoutConfig', {}, children.join(''));
}

function layoutXml({ quirks }: Deployment, xml: string): string {
  const nested = quirks.layoutXml === 'nested';
  return tag('layoutxml', {}, nested ? xml.replace(/^\s*<\?xml.*?\?>/s, '') : escapeXMLText(xml));
}

import type { CallLayout, LayoutEntry } from '../model/phone';
import { rowsOf, textOf } from './resource';
import type { InputField, Resource, RowsField, Site, Values } from './resource';

const CALL_VARIABLES = Array.from({ length: 10 }, (_, index) => `callVariable${index + 1}`);
// prettier-ignore
const DIALLER_VARIABLES = [
  'BACampaign', 'BAAccountNumber', 'BAResponse', 'BAStatus', 'BADialedListID', 'BATimeZone',
  'BABuddyName',
];

function problemWithVariable(name: string, builtIn: string[]): string | null {
  if (builtIn.includes(name)) return null;
  const meant = builtIn.find(
    (each) => each.toLowerCase() === name.replace(/\s/g, '').toLowerCase(),
  );
  if (meant) return `Write it as ${meant}.`;
  if (/^callVariable\d*$/i.test(name))
    return 'Call variables run from callVariable1 to callVariable10.';
  return /\s/.test(name) ? 'A variable’s name has no spaces.' : null;
}

/** Only Finesse knows the site's ECC variables, and a few of Cisco's own do not begin with “user”. */
function doubtAboutVariable(name: string, builtIn: string[]): string | null {
  return builtIn.includes(name) || name.startsWith('user')
    ? null
    : 'Finesse may refuse this. It is not a call variable, and ECC names begin with “user”.';
}

export function callLayouts({ platform, isRecent }: Site): Resource {
  const builtIn = [
    ...CALL_VARIABLES,
    ...DIALLER_VARIABLES,
    ...(platform === 'CCX' ? ['BACustomerNumber'] : []),
  ];
  const displayName: InputField = {
    key: 'displayName',
    label: 'Shown as',
    type: 'text',
    characters: 50,
    narrow: true,
  };
  const mediaProperty: InputField = {
    key: 'mediaProperty',
    label: 'Variable',
    type: 'text',
    required: true,
    characters: 32,
    narrow: true,
    suggestions: builtIn,
    checkNew: (name) => problemWithVariable(name, builtIn),
    warn: (name) => doubtAboutVariable(name, builtIn),
  };
  const uiEditable: InputField = {
    key: 'uiEditable',
    label: 'Editable',
    type: isRecent ? 'flag' : 'hidden',
    initial: isRecent ? 'false' : '',
    narrow: true,
  };
  const column = (key: string, label: string, place: number): RowsField => ({
    key,
    label,
    at: `column[${place}]/entry`,
    type: 'rows',
    noun: 'variable',
    most: 10,
    fields: [displayName, mediaProperty, uiEditable],
  });
  const inHeader = (field: InputField, label = field.label): InputField => ({
    ...field,
    label,
    at: `header/entry/${field.key}`,
  });
  const isDefault = (values: Values): boolean => values.type === 'DEFAULT';

  return {
    title: 'Call layouts',
    noun: 'call layout',
    about: 'Which call variables agents see. A call names its layout in user.layout.',
    shape: 'list',
    fields: [
      { key: 'type', label: 'Type', type: 'hidden' },
      { key: 'name', label: 'Name', type: 'text', required: true, unique: true, characters: 40 },
      { key: 'description', label: 'Description', type: 'text', characters: 128 },
      inHeader(displayName, 'Headline shown as'),
      inHeader(mediaProperty, 'Headline variable'),
      inHeader(uiEditable, 'Headline editable'),
      column('left', 'Left column', 1),
      column('right', 'Right column', 2),
    ],
    limits: [{ most: 200, what: 'call layouts' }],
    summaryOf: (values) => (isDefault(values) ? 'The default' : textOf(values, 'description')),
    isGlobal: () => true,
    whyPermanent: (values) => (isDefault(values) ? 'The default layout cannot be deleted.' : null),
  };
}

/** What is typed so far, as the layout of a call that names no other. */
export function asCallLayout(values: Values): CallLayout {
  const entries = (rows: Values[]): LayoutEntry[] =>
    rows
      .map((row) => ({
        displayName: textOf(row, 'displayName'),
        mediaProperty: textOf(row, 'mediaProperty').trim(),
        uiEditable: row.uiEditable ? row.uiEditable === 'true' : null,
      }))
      .filter(({ mediaProperty }) => mediaProperty);
  return {
    name: textOf(values, 'name'),
    isDefault: true,
    header: entries([values])[0] ?? null,
    columns: [entries(rowsOf(values, 'left')), entries(rowsOf(values, 'right'))],
  };
}

import { layoutFor, variableOf } from '@common/call-data';
import type { Dialog } from '@common/model/dialog';
import type { CallLayout, LayoutEntry } from '@common/model/phone';
import { capitalise } from '../components/in-words';
import { filledVariables } from './call';

type Arrangement = Pick<CallLayout, 'header' | 'columns'>;

/** What a layout may name besides variables, in lower case. */
const PROPERTIES = new Map<string, (dialog: Dialog) => string>([
  ['queuename', (dialog) => dialog.queueName],
  ['dnis', (dialog) => dialog.dnis],
  ['dialednumber', (dialog) => dialog.dialedNumber],
  ['calltype', (dialog) => dialog.callType],
  ['wrapupreason', (dialog) => dialog.wrapUpReason],
  ['outboundclassification', (dialog) => dialog.outboundClassification],
]);

export function valueIn(dialog: Dialog, { mediaProperty }: LayoutEntry): string {
  return (
    variableOf(dialog, mediaProperty) ?? PROPERTIES.get(mediaProperty.toLowerCase())?.(dialog) ?? ''
  );
}

/** The server's layout for this call. Where there is none, whatever variables the call has. */
export function arrangementOf(dialog: Dialog, layouts: CallLayout[]): Arrangement {
  return layoutFor(dialog, layouts) ?? { header: null, columns: [ownEntries(dialog)] };
}

/** All that is filled in: under the layout's names and in its order, then what it leaves out. */
export function namedValues(
  dialog: Dialog,
  layouts: CallLayout[],
): { name: string; value: string }[] {
  const { header, columns } = arrangementOf(dialog, layouts);
  const usual = layouts.find(({ isDefault }) => isDefault)?.columns ?? [];
  const entries = [header ?? [], ...columns, ...usual, ownEntries(dialog)].flat();
  return entries
    .filter(
      (entry, index) =>
        entries.findIndex((each) => each.mediaProperty === entry.mediaProperty) === index,
    )
    .map((entry) => ({ name: entry.displayName, value: valueIn(dialog, entry) }))
    .filter(({ value }) => value.trim() !== '');
}

/** The value that a layout puts first, usually the customer's name. */
export function headlineOf(dialog: Dialog, layouts: CallLayout[]): string {
  const header = layoutFor(dialog, layouts)?.header;
  return header ? valueIn(dialog, header) : '';
}

function ownEntries(dialog: Dialog): LayoutEntry[] {
  return filledVariables(dialog)
    .filter(({ name }) => name.toLowerCase() !== 'user.layout')
    .map(({ name }) => ({ displayName: labelOf(name), mediaProperty: name, uiEditable: null }));
}

/** "callVariable3" is "Variable 3", and "user.account" is "Account". */
function labelOf(name: string): string {
  return capitalise(name.replace(/^callVariable(\d+)$/i, 'Variable $1').replace(/^user\./, ''));
}

import type { CallLayout } from '@common/model/phone';
import { expect, test } from 'vitest';
import { aDialog } from '../testing/samples';
import { namedValues } from './call-layout';

const entry = (displayName: string, mediaProperty: string) => ({
  displayName,
  mediaProperty,
  uiEditable: null,
});

const LAYOUTS: CallLayout[] = [
  {
    name: 'Usual',
    isDefault: true,
    header: null,
    columns: [[entry('Name', 'callVariable1'), entry('Plan', 'callVariable2')]],
  },
  {
    name: 'Gold',
    isDefault: false,
    header: entry('Gold customer', 'callVariable1'),
    columns: [[entry('Line', 'DNIS'), entry('Notes', 'user.notes')]],
  },
];

const values = {
  callVariable3: 'x',
  callVariable2: 'Plus',
  callVariable1: 'Ada',
  'user.layout': 'Gold',
};
const call = aDialog([], {
  dnis: '8000',
  variables: Object.entries(values).map(([name, value]) => ({ name, value })),
});
const listed = (layouts: CallLayout[]) =>
  namedValues(call, layouts).map(({ name, value }) => `${name}: ${value}`);

test('a value is named by the call’s layout, or else the default one, or else by itself', () => {
  expect(listed(LAYOUTS)).toEqual([
    'Gold customer: Ada',
    'Line: 8000',
    'Plan: Plus',
    'Variable 3: x',
  ]);
  expect(listed([])).toEqual(['Variable 3: x', 'Variable 2: Plus', 'Variable 1: Ada']);
});

// The made-up call that a layout is previewed with, and a workflow tested against.
import type { CallVariable } from '../model/dialog';
import { rowsOf, textOf, type Field, type Values } from './resource';

export const SAMPLE_CALL_FIELDS: Field[] = [
  {
    key: 'direction',
    label: 'Call',
    type: 'choice',
    narrow: true,
    required: true,
    choices: { incoming: 'Incoming', outgoing: 'Made by the agent', preview: 'Outbound preview' },
  },
  { key: 'number', label: 'Customer’s number', type: 'text', narrow: true },
  { key: 'dnis', label: 'Number dialled', type: 'text', narrow: true },
  { key: 'queueName', label: 'Queue', type: 'text', narrow: true },
  {
    key: 'variables',
    label: 'Call variables',
    type: 'rows',
    noun: 'call variable',
    most: 30,
    fields: [
      { key: 'name', label: 'Variable', type: 'text', narrow: true },
      { key: 'value', label: 'Value', type: 'text', narrow: true },
    ],
  },
];

export const SAMPLE_CALL: Values = {
  direction: 'incoming',
  number: '2025550142',
  dnis: '8000',
  queueName: 'Billing',
  variables: [
    { name: 'callVariable1', value: 'Sam Sample' },
    { name: 'callVariable2', value: 'AC-104233' },
    { name: 'callVariable3', value: 'Bills & refunds' },
    { name: 'user.tier', value: 'gold' },
    { name: 'user.verified', value: 'yes' },
  ],
};

export function variablesOf(call: Values): CallVariable[] {
  return rowsOf(call, 'variables').map((row) => ({
    name: textOf(row, 'name').trim(),
    value: textOf(row, 'value'),
  }));
}

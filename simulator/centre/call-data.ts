import type { Deployment } from '../deployment';
import { announce } from './calls';
import type { Centre } from './centre';
import { CtiError } from './cti-error';
import type { Dialog, Variables } from './model';

export const CALL_VARIABLES = Array.from({ length: 10 }, (_, index) => `callVariable${index + 1}`);

const CALL_VARIABLE_BYTES = 40;
const LARGEST_ECC_BYTES = 210;

export interface CallData {
  wrapUpReasons?: string[];
  variables: Variables;
}

/** The elements in which this server takes a call's wrap-up reasons, and shows them. */
export function wrapUpElements({ platform, release, quirks }: Deployment): string[] {
  if (platform === 'cce') return ['wrapUpReason'];
  if (quirks.wrapUpElement !== 'either') return [quirks.wrapUpElement];
  return release === '11.5' ? ['wrapUpReason'] : ['wrapUpItems', 'wrapUpReason'];
}

/** A request that names nothing the CTI server knows gets neither an event nor an error. */
export function updateCallData(centre: Centre, dialog: Dialog, data: CallData): void {
  const variables = acceptedVariables(centre, data.variables, dialog.variables);
  const setsVariables = Object.keys(variables).length > 0;
  if (setsVariables && !(dialog.queue ?? dialog.consultsFor?.queue)) {
    throw new CtiError('Call Variable is protected', '10', 'The call was not routed');
  }
  if (!setsVariables && !data.wrapUpReasons) return;
  dialog.variables = { ...dialog.variables, ...variables };
  dialog.wrapUpReasons = data.wrapUpReasons ?? dialog.wrapUpReasons;
  announce(centre, dialog);
}

export function sendDtmf(centre: Centre, dialog: Dialog, digits: string): void {
  if (centre.isCcx && /[^\d*#]/.test(digits)) {
    throw new CtiError('Generic Error', '3', 'CF_VALUE_OUT_OF_RANGE');
  }
  dialog.dtmf = (dialog.dtmf ?? '') + digits;
  announce(centre, dialog);
}

/** The variables as they would be stored. Unknown ones are left out, and a bad one refuses all. */
export function acceptedVariables(
  centre: Centre,
  given: Variables,
  present: Variables = {},
): Variables {
  const accepted = Object.entries(given).flatMap(([name, value]) => {
    if (CALL_VARIABLES.includes(name)) {
      if (Buffer.byteLength(value) > CALL_VARIABLE_BYTES) throw invalidVariable(name);
      return [[name, value]];
    }
    // One that the control API put on the call counts as configured.
    const maxBytes = eccLimit(centre, name) ?? (Object.hasOwn(present, name) && LARGEST_ECC_BYTES);
    if (!maxBytes) return [];
    return [
      [name, centre.isCcx ? toLatin1(value).slice(0, maxBytes) : cutToBytes(value, maxBytes)],
    ];
  });
  return Object.fromEntries(accepted);
}

function eccLimit({ configuration }: Centre, name: string): number | undefined {
  const [, base = name, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
  const ecc = configuration.eccVariables.find((variable) => variable.name === base);
  if (!ecc) return undefined;
  const fits = ecc.arraySize === undefined ? index === undefined : Number(index) < ecc.arraySize;
  if (!fits) throw invalidVariable(name);
  return ecc.maxBytes;
}

function invalidVariable(name: string): CtiError {
  return new CtiError('Invalid Input', name, 'The value does not fit the variable');
}

export function toLatin1(value: string): string {
  return value.replace(/[\u{100}-\u{10ffff}]/gu, '?');
}

function cutToBytes(value: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(value, new Uint8Array(maxBytes));
  return value.slice(0, read);
}

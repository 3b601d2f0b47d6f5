import type { Element } from 'ltx';
import { wrapUpElements, type CallData } from '../centre/call-data';
import type { Centre } from '../centre/centre';
import type { Agent, Callback, Variables } from '../centre/model';
import { invalidDestination, invalidInput, parameterMissing } from './api-error';
import { optional, required } from './route';

export const WRAP_UP_REASON_BYTES = 39;
const ASCII = /^[ -~]+$/;
const DTMF = /^[\d*#A-D]+$/;
const LOCAL_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d$/;
const PHONE_NUMBER = /^\+?\d{1,32}$/;

export function dialledNumber(user: Agent, body: Element): string {
  const toAddress = required(body, 'toAddress');
  if (!ASCII.test(toAddress)) throw invalidInput('toAddress');
  if (toAddress === user.extension) throw invalidDestination(toAddress);
  return toAddress;
}

export function callDataIn(centre: Centre, body: Element): CallData {
  const properties = body.getChild('mediaProperties');
  if (!properties) throw parameterMissing('mediaProperties');
  const wrapUpReasons = wrapUpReasonsIn(centre, properties);
  if (!wrapUpReasons && !properties.getChild('callvariables')) {
    throw parameterMissing('callvariables');
  }
  if (wrapUpReasons?.some((label) => Buffer.byteLength(label) > WRAP_UP_REASON_BYTES)) {
    throw invalidInput('wrapUpReason');
  }
  return { wrapUpReasons, variables: variablesIn(properties) };
}

/** An element that this server does not take is ignored, as any unknown one is. */
function wrapUpReasonsIn({ deployment }: Centre, properties: Element): string[] | undefined {
  const [given] = wrapUpElements(deployment).flatMap((name) => properties.getChild(name) ?? []);
  if (!given) return undefined;
  const labels = given.name === 'wrapUpItems' ? given.getChildren('wrapUpItem') : [given];
  return labels.map((label) => label.getText());
}

export function variablesIn(properties: Element): Variables {
  const variables = new Map<string, string>();
  for (const variable of properties.getChild('callvariables')?.getChildren('CallVariable') ?? []) {
    const name = required(variable, 'name');
    // The BA variables belong to the dialler.
    if (variables.has(name) || name.startsWith('BA')) throw invalidInput(name);
    variables.set(name, variable.getChildText('value') ?? '');
  }
  return Object.fromEntries(variables);
}

/** CCX leaves the digits for its CTI server to judge. */
export function dtmfIn(centre: Centre, body: Element): string {
  const digits = requiredParam(body, 'dtmfString');
  if (!centre.isCcx && !DTMF.test(digits)) throw invalidInput('dtmfString');
  return digits;
}

export function callbackIn(body: Element): Callback {
  const callbackTime = param(body, 'callbackTime');
  const callbackNumber = param(body, 'callbackNumber');
  if (!callbackTime && !callbackNumber) throw parameterMissing('callbackTime');
  if (callbackTime && !isLocalTime(callbackTime)) throw invalidInput('callbackTime');
  if (callbackNumber && !PHONE_NUMBER.test(callbackNumber)) throw invalidInput('callbackNumber');
  return { ...(callbackTime && { callbackTime }), ...(callbackNumber && { callbackNumber }) };
}

export function requiredParam(body: Element, name: string): string {
  const value = param(body, name);
  if (value === undefined) throw parameterMissing(name);
  return value;
}

function param(body: Element, name: string): string | undefined {
  const params = body.getChild('actionParams')?.getChildren('ActionParam');
  const found = params?.find((candidate) => optional(candidate, 'name') === name);
  return found && optional(found, 'value');
}

function isLocalTime(text: string): boolean {
  return LOCAL_TIME.test(text) && !Number.isNaN(Date.parse(text));
}

// Which variables a workflow can name. The editor and a live call both go by this.
import { DOMParser } from '@xmldom/xmldom';
import { parse } from 'xpath';

// prettier-ignore
export const USER_VARIABLES = [
  'loginId', 'loginName', 'firstName', 'lastName', 'extension', 'userExtension', 'teamId', 'teamName',
] as const;

// prettier-ignore
const SYSTEM_VARIABLES = [
  ...USER_VARIABLES,
  ...Array.from({ length: 10 }, (_, index) => `callVariable${index + 1}`),
  'BACampaign', 'BAAccountNumber', 'BAResponse', 'BAStatus', 'BADialedListID', 'BATimeZone',
  'BABuddyName', 'BACustomerNumber', 'dialogId', 'fromAddress', 'toAddress', 'mediaType', 'state',
  'DNIS', 'callType', 'dialedNumber', 'outboundClassification', 'wrapUpReason', 'queueNumber',
  'queueName', 'callKeyCallId', 'callKeyPrefix', 'callKeySequenceNum',
];

/** Cisco's own examples vary the case of names, so it is ignored. */
export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function isSystemVariable(name: string): boolean {
  return SYSTEM_VARIABLES.some((each) => isSameName(each, name));
}

/** A name with a dot is an ECC variable, of which a site can have any. */
export function problemWithName(name: string, declared: string[]): string | null {
  const isKnown =
    isSystemVariable(name) || name.includes('.') || declared.some((each) => isSameName(each, name));
  return isKnown ? null : `There is no variable “${name}”. Correct it, or add it under Variables.`;
}

export function xPathOfCallVariable(name: string): string {
  return `//Dialog/mediaProperties/callvariables/CallVariable/name[.="${name}"]/../value`;
}

export function parseDialog(content: string): Node {
  return new DOMParser().parseFromString(
    `<Dialog>${content}</Dialog>`,
    'text/xml',
  ) as unknown as Node;
}

/** Each `${name}`, quoted or not, becomes an XPath variable, so that its value stays a value. */
export function evaluateXPath(
  expression: string,
  dialog: Node,
  valueOf: (name: string) => string,
): string {
  const values: string[] = [];
  const refer = (name: string): string => `$v${values.push(valueOf(name)) - 1}`;
  const path = expression.replace(/"[^"]*"|'[^']*'|\$\{([^}]*)\}/g, (token, bare?: string) => {
    if (bare !== undefined) return refer(bare);
    if (!token.includes('${')) return token;
    const quote = token[0];
    const parts = token.replace(
      /\$\{([^}]*)\}/g,
      (_, name: string) => `${quote},${refer(name)},${quote}`,
    );
    return `concat(${parts})`;
  });
  const variables = Object.fromEntries(values.map((value, index) => [`v${index}`, value]));
  try {
    return parse(path).evaluateString({ node: dialog, variables });
  } catch (cause) {
    throw new Error(`${expression} is not a valid XPath.`, { cause });
  }
}

/** An unknown function is found only when it is reached, so there are elements to reach it on. */
const OUTLINE =
  '<mediaProperties><callvariables><CallVariable><name/><value/></CallVariable></callvariables></mediaProperties>' +
  '<participants><Participant><mediaAddress/><state/></Participant></participants>';

export function problemWithXPath(expression: string): string | null {
  const names: string[] = [];
  try {
    evaluateXPath(expression, parseDialog(OUTLINE), (name) => String(names.push(name)));
  } catch {
    return 'This is not a valid XPath.';
  }
  const stray = names.find((name) => !USER_VARIABLES.some((each) => isSameName(each, name)));
  if (stray === undefined) return null;
  return `An XPath can use only the user’s values, such as \${extension}, and not “${stray}”.`;
}

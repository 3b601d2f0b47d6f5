import { DOMParser } from '@xmldom/xmldom';
import { escapeXML, escapeXMLText, parse, type Element } from 'ltx';
import type { Random } from '../runtime/random';

/** An element's children by name. A list repeats the element, and `undefined` leaves it out. */
export interface Fields {
  [name: string]: Value | Value[] | undefined;
}
type Value = string | number | boolean | Fields;

/** Writes a document, in one of the element orders and layouts that real servers use. */
export function writeDocument(root: Fields, random: Random): string {
  const reversed = random.chance(0.25);
  const step = random.chance(0.5) ? '  ' : '';

  function write(fields: Fields, margin: string): string {
    const names = reversed ? Object.keys(fields).reverse() : Object.keys(fields);
    let xml = '';
    for (const name of names) {
      const values = fields[name] ?? [];
      for (const value of Array.isArray(values) ? values : [values]) {
        const content =
          typeof value === 'object'
            ? write(value, margin + step) + margin
            : escapeXMLText(String(value));
        xml += `${margin}<${name}>${content}</${name}>`;
      }
    }
    return xml;
  }
  return write(root, step && '\n').trimStart();
}

export type Attributes = Record<string, string | number | undefined>;

/** One element. The attributes are escaped here; the content must be XML already. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${key}="${escapeXML(String(value))}"`;
  }
  return content ? `<${start}>${content}</${name}>` : `<${start}/>`;
}

/** Those that XML cannot carry, and the C1 controls, which it discourages. */
export const CONTROL_CHARACTERS = /[^\t\n\r\P{Cc}]/gu;

const BARE_AMPERSAND = /&(?!#?\w+;)/;

/** The root element, or nothing if the text is not XML that a server would accept. */
export function readDocument(text: string): Element | undefined {
  // ltx forgives both of these.
  if (text.includes('<!DOCTYPE') || BARE_AMPERSAND.test(text)) return undefined;
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/** For XML that is stored and passed on as text, where a stray end tag would survive. */
export function isWellFormed(text: string): boolean {
  try {
    const onError = (level: string, message: string): never => {
      throw new Error(`${level}: ${message}`);
    };
    new DOMParser({ onError }).parseFromString(text, 'text/xml');
    return readDocument(text) !== undefined;
  } catch {
    return false;
  }
}

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs[name] as string | undefined;
}

import { Element } from '@xmpp/xml';
import * as known from './vocabulary';

/** More items of a list would show nothing new, and their number would give the site's size away. */
const MOST_ALIKE = 5;
const MOST_ACTIONS = 20;
const API = '/finesse/api/';
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:?\d\d)?$/;
const ELEMENTS = [
  known.CONSTANT_ELEMENTS,
  known.FIGURE_ELEMENTS,
  known.TIME_ELEMENTS,
  known.URI_ELEMENTS,
  known.OTHER_ELEMENTS,
];

/**
 * Copies documents with everything replaced that is not known to be harmless: values, attributes
 * and even the names of unknown elements. Equal values get equal stand-ins, so ids still match.
 */
export class Mask {
  readonly #standIns = new Map<string, number>();

  of(element: Element): Element {
    const isKnown = ELEMENTS.some((names) => names.has(element.name));
    const masked = new Element(isKnown ? element.name : `unknown${this.#numberFor(element.name)}`);
    const text = element.getText().trim();
    if (text) masked.t(this.#value(element.name, text));

    const counts = new Map<string, number>();
    for (const child of element.getChildElements()) {
      const count = (counts.get(child.name) ?? 0) + 1;
      counts.set(child.name, count);
      if (count <= (child.name === 'action' ? MOST_ACTIONS : MOST_ALIKE))
        masked.cnode(this.of(child));
    }
    return masked;
  }

  #value(name: string, text: string): string {
    const isConstant = text.split(' ').every((word) => known.CONSTANTS.has(word));
    if (known.CONSTANT_ELEMENTS.has(name) && isConstant) return text;
    if (known.FIGURE_ELEMENTS.has(name) && /^-?\d+$/.test(text)) {
      return String(Math.sign(Number(text)));
    }
    if (known.TIME_ELEMENTS.has(name) && TIME.test(text)) {
      return `2000-01-01${text.slice('2000-01-01'.length).replace(/\d/g, '0')}`;
    }
    if (known.URI_ELEMENTS.has(name) && text.startsWith(API)) return this.#uri(text);
    if (/^reasonCodeId$/i.test(name) && text === '-1') return text;
    if (/^(name|mediaProperty)$/i.test(name) && /^callVariable([1-9]|10)$/.test(text)) return text;
    return this.#standIn(text);
  }

  /** Collections and ids alternate, and an id is replaced even if it looks like a known word. */
  #uri(uri: string): string {
    const segments = uri.slice(API.length).split('/');
    const masked = segments.map((segment, index) => {
      const isFixed = index % 2 === 0 && ELEMENTS.some((names) => names.has(segment));
      return isFixed || !segment ? segment : this.#standIn(segment);
    });
    return API + masked.join('/');
  }

  #standIn(text: string): string {
    const number = this.#numberFor(text);
    return /^\d+$/.test(text) ? String(9_000_000 + number) : `text${number}`;
  }

  /** Numbered in order of appearance, because a hash of a short value could be reversed. */
  #numberFor(text: string): number {
    const number = this.#standIns.get(text) ?? this.#standIns.size + 1;
    this.#standIns.set(text, number);
    return number;
  }
}

import { FailureError } from '@common/failure';
import { Element, escapeXMLText } from '@xmpp/xml';
import Tokenizer from 'ltx/src/parsers/ltx.js';

/** Four times a team of 10,000 agents. */
export const MAX_DOCUMENT_BYTES = 16 * 1024 * 1024;
/** Finesse's deepest document has about ten levels. */
export const MAX_DEPTH = 32;
/** Bounds the memory that a document of tiny elements can take. */
export const MAX_ELEMENTS = 500_000;

/**
 * The tokenizer looks for the end of a text, value or comment again at each character until it
 * finds one, which is quadratic where there is none. These end all three, and complete no tag.
 */
const TERMINATORS = `<?"'-->`;

export function badXml(detail: string): FailureError {
  return new FailureError('bad-reply', 'The server sent XML that cannot be read.', { detail });
}

export function tooLarge(): FailureError {
  return badXml(`it is larger than ${MAX_DOCUMENT_BYTES / 1024 / 1024} MiB`);
}

/** Parses one whole document, or refuses it: it never returns a part of one. */
export function parseXml(source: string): Element {
  if (source.length > MAX_DOCUMENT_BYTES) throw tooLarge();
  const open: Element[] = [];
  let root: Element | undefined;
  let elements = 0;

  const tokenizer = new Tokenizer();
  tokenizer.on('startElement', (name: string, attributes: Record<string, string>) => {
    if (open.length === MAX_DEPTH) throw badXml(`it is nested deeper than ${MAX_DEPTH} levels`);
    if (++elements > MAX_ELEMENTS) throw badXml(`it has more than ${MAX_ELEMENTS} elements`);
    const element = new Element(name, attributes);
    const parent = open.at(-1);
    if (parent) parent.cnode(element);
    else if (root) throw badXml('it has more than one root element');
    else root = element;
    open.push(element);
  });
  tokenizer.on('endElement', (name: string) => {
    if (open.pop()?.name !== name) throw badXml(`</${name.slice(0, 40)}> closes nothing`);
  });
  tokenizer.on('text', (text: string) => {
    const parent = open.at(-1);
    if (parent) parent.t(text);
    // Stray text after the root is let pass, as some editors leave it.
    else if (!root && text.trim()) throw badXml('it has text outside any element');
  });

  try {
    tokenizer.write(normalise(source) + TERMINATORS);
  } catch (error) {
    // The tokenizer's message quotes the text, which may be call data.
    throw error instanceof FailureError ? error : badXml('it has an invalid entity or character');
  }
  if (!root) throw badXml('it has no element');
  const unclosed = open.at(-1);
  if (unclosed) throw badXml(`it ends before </${unclosed.name.slice(0, 40)}>`);
  return root;
}

const DECLARATION = /<!(?:\[CDATA\[([^]*?)(?:\]\]>|$)|--[^]*?(?:-->|$)|())/g;

/** The tokenizer loses text after a comment or CDATA, skips a DOCTYPE, and keeps carriage returns. */
function normalise(source: string): string {
  const text = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
  if (!text.includes('<!')) return text;
  return text.replace(DECLARATION, (_, cdata?: string, other?: string) => {
    if (other !== undefined) throw badXml('it has a DOCTYPE, which Finesse never sends');
    return escapeXMLText(cdata ?? '');
  });
}

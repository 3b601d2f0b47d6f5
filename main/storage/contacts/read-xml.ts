import { DOMParser, ParseError, type Element } from '@xmldom/xmldom';
import { unreadable } from '../text';
import { plain } from './columns';
import { otherFormat } from './file-text';
import { layoutOf, leftOut } from './layout';
import { contactsOf, noteLeftOut, tidy, type Finding, type Note } from './rows';

/** Finesse's, and that of a Cisco phone's directory. */
const CONTACT_TAGS = ['contact', 'directoryentry'];
/** Seven for each contact that a whole Finesse system holds. */
const MAX_TAGS = 350_000;

export function readXmlContacts(text: string, note: Note): Finding[] {
  const root = parse(text);
  const elements = [root, ...root.getElementsByTagName('*')];
  const books = elements.filter((element) => nameOf(element) === 'phonebook').length;
  if (books > 1) throw unreadable(`it holds ${books} phone books; give each a file of its own`);
  const contacts = elements.filter(isContact);
  const outer = contacts.find((contact) => [...contact.getElementsByTagName('*')].some(isContact));
  if (outer) throw unreadable(`the contact on line ${outer.lineNumber} holds another`);
  const isEmptyList = nameOf(root) === 'contacts' && elements.length === 1;
  if (!contacts.length && !isEmptyList)
    throw unreadable(`its <${root.tagName.slice(0, 40)}> holds no <Contact>`);

  const unused = new Set<string>();
  const found = contacts.flatMap((contact): Finding[] => {
    const line = contact.lineNumber ?? 1;
    const fields = fieldsOf(contact);
    const tags = fields.map(([tag]) => tag);
    const repeated = firstRepeated(tags);
    if (repeated) return [{ line, cause: `The contact has more than one <${repeated}>.` }];
    const layout = layoutOf(tags, line);
    const cells = fields.map(([, value]) => tidy(value));
    for (const tag of leftOut(layout, cells)) unused.add(tag);
    return contactsOf(line, cells, layout);
  });
  noteLeftOut(unused, note);
  return found;
}

function isContact(element: Element): boolean {
  return CONTACT_TAGS.includes(nameOf(element));
}

function nameOf(element: Element): string {
  return plain(element.localName ?? '');
}

function fieldsOf(contact: Element): [tag: string, value: string][] {
  const attributes = [...contact.attributes].filter(({ name }) => !/^xmlns|:/.test(name));
  const children = [...contact.childNodes].filter((node) => node.nodeType === node.ELEMENT_NODE);
  return [...attributes, ...children]
    .filter((node) => node.localName !== 'uri')
    .map((node) => [node.localName ?? '', node.textContent ?? '']);
}

function firstRepeated(tags: string[]): string | undefined {
  const seen = new Set<string>();
  return tags.find((tag) => seen.size === seen.add(plain(tag)).size);
}

/** Not with `parseXml`, whose tokenizer counts no lines. */
function parse(text: string): Element {
  const head = text.slice(0, 2000);
  if (/<html[\s>]/i.test(head)) throw otherFormat('a web page');
  if (/<(\w+:)?Workbook[\s>]/.test(head)) throw otherFormat('an Excel XML workbook');
  if (/<!ENTITY/.test(text)) throw unreadable('it declares entities, which are not read');
  if (text.split(/<(?!\/)/, MAX_TAGS + 2).length > MAX_TAGS + 1)
    throw unreadable(`it has more than ${MAX_TAGS.toLocaleString('en')} elements`);

  let fault = '';
  const parser = new DOMParser({
    // The default also takes Unicode's line separators for line ends.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(_level, message) {
      if (message.includes('replacement character')) return;
      fault ||= message;
      throw new Error(message);
    },
  });
  try {
    // A declaration after blank lines is forbidden but common. Its lines stay, for the count.
    const source = text.replace(/^(\s*)<\?xml\s[^>]*>/, (all) => all.replace(/\S/g, ''));
    return parser.parseFromString(source, 'text/xml').documentElement as Element;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line = Math.max(1, (error.locator as { lineNumber?: number })?.lineNumber ?? 1);
    throw unreadable(`its XML is faulty near line ${line} (${fault.slice(0, 100)})`);
  }
}

import { Element } from '@xmpp/xml';

export interface Fields {
  [name: string]: string | undefined | Fields | (string | Fields)[];
}

/** Builds a request body. Values are escaped, a list repeats its element, undefined is left out. */
export function writeXml(name: string, fields: Fields): string {
  return build(name, fields).toString();
}

function build(name: string, content: string | Fields): Element {
  const element = new Element(name);
  if (typeof content === 'string') return element.t(content);
  for (const [key, value] of Object.entries(content)) {
    for (const item of [value ?? []].flat()) element.cnode(build(key, item));
  }
  return element;
}

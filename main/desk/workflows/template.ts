// Fills `${name}` in an action's path and body. Callers influence call data, so every value is
// encoded for the place where it lands.
import { escapeXML } from '@xmpp/xml';

type Encode = (value: string) => string;

/** A backslash makes the next `$`, brace or backslash literal. */
export function fill(template: string, valueOf: (name: string) => string, encode: Encode): string {
  return template.replace(
    /\\([${}\\])|\$\{([^}]*)\}/g,
    (_, literal?: string, name = '') => literal ?? encode(valueOf(name)),
  );
}

export function fillUrl(template: string, valueOf: (name: string) => string): string {
  const url = fill(template, valueOf, forUrl);
  // No encoding keeps a whole segment of dots from climbing the path.
  const climbs = (text: string): number =>
    (text.split(/[?#]/)[0] ?? '').split('/').filter((part) => /^\.\.?$/.test(part)).length;
  if (climbs(url) > climbs(fill(template, () => 'x', forUrl))) {
    throw new Error('The call’s data would lead to another path.');
  }
  return url;
}

export function encoderFor(contentType: string, body: string): Encode {
  if (/x-www-form-urlencoded/i.test(contentType)) return forUrl;
  if (/json/i.test(contentType)) return forJson;
  if (/xml|html/i.test(contentType) || /^\s*</.test(body)) return escapeXML;
  return /^\s*\\?[{[]/.test(body) ? forJson : (value) => value;
}

function forUrl(value: string): string {
  // Going through UTF-8 mends a lone surrogate, on which encoding would throw.
  return encodeURIComponent(Buffer.from(value).toString()).replaceAll("'", '%27');
}

function forJson(value: string): string {
  return JSON.stringify(value).slice(1, -1);
}

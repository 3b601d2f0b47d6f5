// Fills `${name}` in an action's path and body. Callers influence call data, so every value is
// encoded for the place where it lands.
import { fill, isWebAddress, variableHost } from '@common/workflow-template';
import { escapeXML } from '@xmpp/xml';

type ValueOf = (name: string) => string;

export function fillUrl(template: string, valueOf: ValueOf): string {
  const url = fill(template, (name) => forUrl(valueOf(name)));
  // No encoding keeps a whole segment of dots from climbing the path.
  const climbs = (text: string): number =>
    (text.split(/[?#]/)[0] ?? '').split('/').filter((part) => /^\.\.?$/.test(part)).length;
  if (climbs(url) > climbs(fill(template, () => 'x'))) {
    throw new Error('The call’s data would lead to another path.');
  }
  return url;
}

/** The address, where a variable supplies its server and is left unencoded. Null if that is none. */
export function suppliedUrl(template: string, valueOf: ValueOf): URL | null {
  const host = variableHost(template);
  if (host === null) return null;
  const filled = fill(host, (name) => valueOf(name).trim());
  // `http://${name}` may be given a value that has a scheme already.
  const start = filled.replace(/^https?:\/\/(?=https?:\/\/)/i, '');
  const address = start + fillUrl(template.slice(host.length), valueOf);
  return isWebAddress(start) && isWebAddress(address) ? new URL(address) : null;
}

export function fillBody(body: string, contentType: string, valueOf: ValueOf): string {
  const encode = encoderFor(contentType, body);
  return fill(body, (name) => encode(valueOf(name)));
}

function encoderFor(contentType: string, body: string): (value: string) => string {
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

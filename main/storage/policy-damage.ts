// What the text of a damaged policy shows of IT's intent, wherever the parser may have put it.
import { LOCKABLE, type Lockable } from '@common/model/workstation';
import { stripComments } from 'jsonc-parser';

/** A name that opens an object, a section's name even without its brace, or a lock however it is spelt. */
const LANDMARK = new RegExp(
  String.raw`(?<lock>\b(?:l?ock[a-z]*|l[ock]{2,3}e?d)\W*?(?::(?!\s*false\b|\d\d)|true))` +
    String.raw`|\b(?<section>${LOCKABLE.join('|')})\W?\s*:|\b(?<other>\w+)\W?\s*:?\s*\{`,
  'gi',
);

/** Each lock belongs to the section last named before it, which is `unknown` if that is misspelt. */
export function locksMeant(text: string): (Lockable | 'unknown')[] {
  const meant: (Lockable | 'unknown')[] = [];
  let current: Lockable | 'unknown' = 'unknown';
  for (const { groups = {} } of stripComments(text).matchAll(LANDMARK)) {
    const name = (groups.section ?? groups.other)?.toLowerCase();
    if (!name) meant.push(current);
    else if (name !== 'pins') {
      current = LOCKABLE.find((each) => each.toLowerCase() === name) ?? 'unknown';
    }
  }
  return meant;
}

/** Whether more of the end is gone than the last brace. What is gone may have held anything. */
export function isCutShort(text: string): boolean {
  const code = stripComments(text).trim();
  const endsInOpenComment = stripComments(`${text}\n}`).trim() === code;
  if (!text.trim() || endsInOpenComment) return true;
  // A file of comments alone was switched off on purpose.
  if (!code) return false;
  const unclosed = code.split('{').length - code.split('}').length;
  const endsAfterSection = /(\}\s*,?|"version"\s*:\s*1)$/.test(code);
  return !code.includes('{') || (unclosed > 0 && !endsAfterSection) || unclosed > 1;
}

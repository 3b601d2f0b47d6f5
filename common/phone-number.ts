/** What a pasted number becomes on the wire. Finesse dials exactly what it is given. */
export function dialable(text: string): string {
  const plain = plainText(text);
  // An address with letters, such as a SIP URI, needs its dots and dashes.
  if (/\p{L}/u.test(plain)) return plain;
  // In "+44 (0)20", the bracketed trunk digit is for those who dial from inside the country.
  return plain.replace(/^(\+\d{1,3})\s*\(0\)/, '$1').replace(/[\s()[\]./−-]/g, '');
}

/** A number as people write it, taken apart. */
export interface PhoneNumber {
  number: string;
  /** To send as tones once the call is answered. Empty if there is none. */
  extension: string;
}

const LONGEST_TEXT = 256;
const DIGITS_OR_ADDRESS = /^(?:\+?[\d*#,]{1,32}|[\w.+:-]+@[\w.-]+)$/;
const EXTENSION =
  /^([^@]*?)[\s,;(]*(?<![a-z])(?:extension|extn|ext|x)[\s.:=]*(\d[\d -]{0,14}#?)\)?\.?$/i;
/** After a pause, or " #". Fewer than seven digits before one are a prefix, and not a whole number. */
const AFTER_PAUSE = /^((?:\D*\d){7}[^,]*)(?:,[,\s]*|\s#)([\d*#]{1,32})$/;
/** Capitals or dashes tell "1-800-FLOWERS" from a search for an extension and a name. */
const WORDS_AS_DIGITS = /^\+?[\d\s().-]{3,}(?:[A-Z][A-Z\d\s-]{2,}|-[a-zA-Z][a-zA-Z\d-]{2,})$/;
const KEY_OF_LETTER = '22233344455566677778889999';
const WITHHELD = /^(sip:)?(anonymous|restricted|unavailable|unknown)@/i;

/** Null if the text is nothing that can be dialled, such as a name or a withheld number. */
export function readNumber(text: string): PhoneNumber | null {
  if (text.length > LONGEST_TEXT) return null;
  const plain = withoutParameters(plainText(text));
  const [, before = plain, after = ''] = EXTENSION.exec(plain) ?? AFTER_PAUSE.exec(plain) ?? [];
  const extension = dialable(after);
  // An extension by itself is a colleague's.
  if (!before) return extension ? { number: extension, extension: '' } : null;
  const number = spelledOut(before) ?? dialable(before);
  return DIGITS_OR_ADDRESS.test(number) && !WITHHELD.test(number) ? { number, extension } : null;
}

/** The form that `readNumber` reads back. */
export function writeNumber({ number, extension }: PhoneNumber): string {
  return extension ? `${number} ext. ${extension}` : number;
}

/** Null if the text is one number, for a call on which nobody could send tones. */
export function whyNotDirectNumber(text: string): string | null {
  const read = readNumber(text);
  if (read) return read.extension ? 'An extension cannot be dialled here.' : null;
  return text.trim() ? 'This is not a number that can be dialled.' : 'Enter a number to call.';
}

/** Pasted text brings full-width digits, and direction marks that nobody can see. */
function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Pd}/gu, '-')
    .trim()
    .replace(/^(?:tel|callto):/i, '')
    .replace(/^%2B/i, '+');
}

/** Of the parameters of a `tel:` link, only the extension says whom to reach. */
function withoutParameters(text: string): string {
  return text.replace(/;(?!ext=)[a-z-]+=[^;]*/gi, '');
}

function spelledOut(text: string): string | null {
  if (!WORDS_AS_DIGITS.test(text)) return null;
  const digits = text
    .toUpperCase()
    .replace(/[A-Z]/g, (letter) => KEY_OF_LETTER.charAt(letter.charCodeAt(0) - 65));
  const number = dialable(digits);
  return number.length >= 7 ? number : null;
}

/** What a pasted number becomes on the wire. Finesse dials exactly what it is given. */
export function dialable(text: string): string {
  // Pasted text brings full-width digits, and direction marks that nobody can see.
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^tel:/i, '');
  // An address with letters, such as a SIP URI, needs its dots and dashes.
  if (/\p{L}/u.test(plain)) return plain;
  // In "+44 (0)20", the bracketed trunk digit is for those who dial from inside the country.
  return plain.replace(/^(\+\d{1,3})\s*\(0\)/, '$1').replace(/[\s()[\]./\p{Pd}−]/gu, '');
}

/** Null if the number can be sent. */
export function whyNotDialable(number: string): string | null {
  if (/^\+?[\d*#,]{1,32}$/.test(number) || /^[\w.+:-]+@[\w.-]+$/.test(number)) return null;
  return number ? 'This is not a number that can be dialled.' : 'Enter a number to call.';
}

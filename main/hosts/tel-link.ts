import { readNumber, writeNumber } from '@common/phone-number';

/** The number and extension in an RFC 3966 link. Any web page can make one, so nothing else is kept. */
export function numberInLink(link: string): string | null {
  const [, encoded = '', extension = ''] =
    /^tel:\/{0,2}([^;?/]*)(?:[^?]*?(;ext=[^;?/]*))?/i.exec(link) ?? [];
  try {
    const number = readNumber(decodeURIComponent(encoded + extension));
    return number && writeNumber(number);
  } catch {
    return null;
  }
}

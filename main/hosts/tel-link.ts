import { dialable, whyNotDialable } from '@common/phone-number';

/** The number in an RFC 3966 link, or null. Any web page can make one, so nothing else is kept. */
export function numberInLink(link: string): string | null {
  const [, encoded] = /^tel:\/{0,2}([^;?/]*)/i.exec(link) ?? [];
  try {
    const number = dialable(decodeURIComponent(encoded ?? ''));
    return whyNotDialable(number) ? null : number;
  } catch {
    return null;
  }
}

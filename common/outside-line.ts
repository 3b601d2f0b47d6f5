import type { DiallingSettings } from './phone-commands';

export const OUTSIDE_PREFIX = /^[\d*#]{0,8}$/;

export const DEFAULT_DIALLING: DiallingSettings = { outsidePrefix: '', longestExtension: 6 };

/** With no country code or trunk digit before it, a number is at most this long. */
const LONGEST_NATIONAL_NUMBER = 10;

/** A number with a plus sign, a feature code and a SIP address are routed as they are. */
export function takesPrefix(number: string, settings: DiallingSettings): boolean {
  const { outsidePrefix, longestExtension } = settings;
  return outsidePrefix !== '' && /^\d+$/.test(number) && number.length > longestExtension;
}

/**
 * Whether a number is too long to start with the prefix by chance, as 917 555 0142 does.
 * Length says nothing of a prefix 0 or 1, because whole national numbers start with those.
 */
export function hasPrefix(number: string, { outsidePrefix }: DiallingSettings): boolean {
  return (
    /^[2-9]/.test(outsidePrefix) &&
    number.startsWith(outsidePrefix) &&
    number.length > LONGEST_NATIONAL_NUMBER
  );
}

/** The other party's own number, given the one that was dialled to reach them. */
export function withoutPrefix(dialled: string, settings: DiallingSettings): string {
  const rest = dialled.slice(settings.outsidePrefix.length);
  return dialled.startsWith(settings.outsidePrefix) && takesPrefix(rest, settings) ? rest : dialled;
}

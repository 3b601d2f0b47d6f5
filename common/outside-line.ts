import type { DiallingSettings } from './phone-commands';

export const OUTSIDE_PREFIX = /^[\d*#]{0,8}$/;

export const DEFAULT_DIALLING: DiallingSettings = { outsidePrefix: '', longestExtension: 6 };

/** A number with a plus sign, a feature code and a SIP address are routed as they are. */
export function needsPrefix(number: string, settings: DiallingSettings): boolean {
  const { outsidePrefix, longestExtension } = settings;
  return outsidePrefix !== '' && /^\d+$/.test(number) && number.length > longestExtension;
}

/** The other party's own number, given the one that was dialled to reach them. */
export function withoutPrefix(dialled: string, settings: DiallingSettings): string {
  const rest = dialled.slice(settings.outsidePrefix.length);
  return dialled.startsWith(settings.outsidePrefix) && needsPrefix(rest, settings) ? rest : dialled;
}

import type { Platform } from './model/agent';
import type { CallVariable, Dialog } from './model/dialog';
import type { CallLayout } from './model/phone';

const CALL_VARIABLE_BYTES = 40;
/** The most that any ECC variable holds. A site may set less, which Finesse does not publish. */
const ECC_BYTES = 210;

export function variableOf(dialog: Dialog, name: string): string | undefined {
  return dialog.variables.find((variable) => variable.name === name)?.value;
}

/** The layout that the call names, or else the default one. */
export function layoutFor(dialog: Dialog, layouts: CallLayout[]): CallLayout | undefined {
  const wanted = variableOf(dialog, 'user.layout') || variableOf(dialog, 'user.Layout');
  return (
    layouts.find(({ name }) => name === wanted?.trim()) ??
    layouts.find(({ isDefault }) => isDefault)
  );
}

/** Null for what a desktop may not write: the dialler's variables, and properties of the call. */
export function byteLimitOf(name: string): number | null {
  if (/^callVariable([1-9]|10)$/.test(name)) return CALL_VARIABLE_BYTES;
  return name.startsWith('user') ? ECC_BYTES : null;
}

/** CCX keeps ECC values in Latin-1, one byte a character. All else is UTF-8. */
export function byteLengthOf({ name, value }: CallVariable, platform: Platform): number {
  return isLatin1(name, platform) ? value.length : new TextEncoder().encode(value).length;
}

/** Null if it can be sent. Finesse would cut or garble these without a word. */
export function whyNotWritable(variable: CallVariable, platform: Platform): string | null {
  const limit = byteLimitOf(variable.name);
  if (limit === null) return 'This value cannot be changed from a desktop.';
  if (/\p{Cc}/u.test(variable.value)) return 'This cannot hold tabs or line breaks.';
  if (isLatin1(variable.name, platform) && /[^ -ÿ]/.test(variable.value)) {
    return 'This can hold only Western European characters.';
  }
  const length = byteLengthOf(variable, platform);
  return length > limit ? `This is too long: ${length} bytes, and ${limit} fit.` : null;
}

function isLatin1(name: string, platform: Platform): boolean {
  return platform === 'CCX' && name.startsWith('user');
}

import { DOMParser, ParseError } from '@xmldom/xmldom';

/** Finesse checks a layout against its schema, but does not say where it is malformed. */
export function problemWithLayout(typed: string): string | null {
  let cause = '';
  const onError = (_: string, message: string): never => {
    cause = message;
    throw new Error(message);
  };
  try {
    const root = new DOMParser({ onError }).parseFromString(typed.trim(), 'text/xml');
    const isLayout = root.documentElement?.localName === 'finesseLayout';
    return isLayout ? null : 'A layout’s outermost element is finesseLayout.';
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const blankLines = typed.slice(0, typed.search(/\S/)).split('\n').length - 1;
    const line = blankLines + Math.max(1, Number(error.locator?.lineNumber) || 1);
    return `This is not well-formed XML, at or after line ${line}: ${cause.slice(0, 100)}`;
  }
}

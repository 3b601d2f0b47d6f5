import { FailureError } from '@common/failure';
import { DOMParser, ParseError } from '@xmldom/xmldom';

/** Finesse checks a layout against its schema, but does not say where it is malformed. */
export function checkLayoutXml(xml: string): void {
  let cause = '';
  const onError = (_: string, message: string): never => {
    cause = message;
    throw new Error(message);
  };
  try {
    const root = new DOMParser({ onError }).parseFromString(xml.trimEnd(), 'text/xml');
    if (root.documentElement?.localName === 'finesseLayout') return;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line = Math.max(1, Number(error.locator?.lineNumber) || 1);
    const message = `The layout is not well-formed XML, at or after line ${line}.`;
    throw new FailureError('invalid-input', message, { detail: cause });
  }
  throw new FailureError('invalid-input', 'A layout’s outermost element is finesseLayout.');
}

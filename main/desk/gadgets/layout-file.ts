import { FailureError, toFailure } from '@common/failure';
import { MAX_LAYOUT_BYTES } from '@common/model/gadget';
import type { CsvFile } from '@common/model/history';
import { decodeMarked } from '../../storage/text';
import { Plan } from './read-layout';

/** The text of a layout file that the user chose. Throws unless some role has something in it. */
export function layoutInFile(name: string, bytes: Buffer): string {
  const refusal = (why: string): FailureError =>
    new FailureError('invalid-input', `${name} ${why}.`);
  if (bytes.length > MAX_LAYOUT_BYTES)
    throw refusal(`is larger than ${MAX_LAYOUT_BYTES / 1024} KiB`);
  try {
    const xml = decodeMarked(bytes);
    const { addresses } = new Plan().addLayout(xml, 'AGENT').addLayout(xml, 'SUPERVISOR');
    if (addresses.length > 0) return xml;
  } catch (error) {
    const { message, detail = message } = toFailure(error);
    throw refusal(`is not a Finesse desktop layout: ${detail}`);
  }
  throw refusal('names no gadget for the Agent or Supervisor role');
}

/** The file is UTF-8, so a declaration of another encoding is left out. */
export function layoutAsFile(team: string, xml: string): CsvFile {
  const words = `desktop layout ${team}`.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return {
    name: `${words.join('-')}.xml`,
    text: `${xml.replace(/^\s*<\?xml[^>]*>/, '').trim()}\n`,
  };
}

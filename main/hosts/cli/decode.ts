import { FailureError, toFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import { Command } from 'commander';
import type { SiteReport } from '../../desk/report/format';
import { readNotification, readPayload, readUpdate } from '../../finesse/read-payload';
import { readTextFile } from '../../storage/text';
import { badXml, MAX_DOCUMENT_BYTES, parseXml } from '../../xml/parse';
import { publishedItems } from '../../xmpp/pubsub';
import { parseReport } from './report-file';

export function decodeCommand(): Command {
  return new Command('decode')
    .description('print the typed reading of a captured reply, Update, stanza, BOSH body or report')
    .argument('<file>')
    .action(async (file: string) => {
      try {
        const text = await readTextFile(file, MAX_DOCUMENT_BYTES);
        // A report may have a note above it.
        const isJson = /^\s*(\{|[^<\s][^<]*"format")/.test(text);
        const reading = isJson ? decodeReport(parseReport(text)) : decode(parseXml(text));
        console.log(JSON.stringify(reading, null, 2));
      } catch (error) {
        throw new FailureError('invalid-input', `Cannot decode ${file}: ${causeOf(error)}.`);
      }
    });
}

function causeOf(error: unknown): string {
  const { message, detail } = toFailure(error);
  return detail ?? message;
}

/** A sample that cannot be read is what a report is sent for, so it does not hide the others. */
function decodeReport(report: SiteReport): unknown {
  const samples = report.samples.map(({ name, status, problem, xml }) => {
    try {
      return { name, status, problem, reading: xml === null ? null : decode(parseXml(xml)) };
    } catch (error) {
      return { name, status, problem: `Cannot decode it: ${causeOf(error)}.`, reading: null };
    }
  });
  return { kind: 'report', samples };
}

function decode(root: Element): unknown {
  const name = root.getName().toLowerCase();
  if (name === 'body') return { kind: 'bosh', stanzas: root.getChildElements().map(decodeStanza) };
  if (['message', 'presence', 'iq'].includes(name)) return decodeStanza(root);
  if (name === 'update') return { kind: 'update', ...readUpdate(root) };
  const payload = readPayload(root);
  if (payload.kind === 'unknown')
    throw badXml(`<${root.name}> is not an object that Floorwatch reads`);
  return payload;
}

/** Only addressing and notifications: any other content could be a password. */
function decodeStanza(stanza: Element): unknown {
  const { from = '', to = '', type = '' } = stanza.attrs;
  const updates = publishedItems(stanza).map(({ node, notification }) => ({
    node,
    ...readNotification(notification),
  }));
  return { kind: 'stanza', name: stanza.name, from, to, type, updates };
}

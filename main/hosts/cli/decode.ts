import { FailureError, toFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import { Command } from 'commander';
import { readNotification, readPayload, readUpdate } from '../../finesse/read-payload';
import { readTextFile } from '../../storage/text';
import { badXml, MAX_DOCUMENT_BYTES, parseXml } from '../../xml/parse';
import { publishedItems } from '../../xmpp/pubsub';

export function decodeCommand(): Command {
  return new Command('decode')
    .description('print the typed reading of a captured reply, Update, stanza or BOSH body')
    .argument('<file>')
    .action(async (file: string) => {
      try {
        const root = parseXml(await readTextFile(file, MAX_DOCUMENT_BYTES));
        console.log(JSON.stringify(decode(root), null, 2));
      } catch (error) {
        const { message, detail } = toFailure(error);
        throw new FailureError('invalid-input', `Cannot decode ${file}: ${detail ?? message}.`);
      }
    });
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

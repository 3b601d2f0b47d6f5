import type { TeamMessage } from '@common/model/team-message';
import type { Element } from '@xmpp/xml';
import { child, count, text, texts } from '../xml/read';
import { idInUri } from './uris';

export function readTeamMessage(element: Element): TeamMessage {
  const sender = child(element, 'createdby');
  const sentAt = (count(element, 'createdat') ?? 0) * 1000;
  return {
    id: text(element, 'id') || idInUri(text(element, 'uri')),
    content: text(element, 'content'),
    senderId: text(sender, 'id'),
    senderName: `${text(sender, 'firstname')} ${text(sender, 'lastname')}`.trim(),
    teamIds: texts(child(element, 'teams'), 'team'),
    sentAt,
    expiresAt: sentAt + (count(element, 'duration') ?? 0) * 1000,
  };
}

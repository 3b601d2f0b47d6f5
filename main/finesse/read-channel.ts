import type { Channel } from '@common/model/channel';
import type { Element } from '@xmpp/xml';
import { constant, count, flag, text, time } from '../xml/read';
import { readId, readReasonOf } from './read-user';

export function readChannel(element: Element): Channel {
  const closesOnLogout = constant(element, 'dialoglogoutaction') !== 'TRANSFER';
  return {
    id: readId(element),
    name: text(element, 'name'),
    description: text(element, 'description'),
    interruptible: flag(element, 'interruptible') ?? false,
    state: constant(element, 'state') || null,
    stateChangeTime: time(element, 'statechangetime'),
    reason: readReasonOf(element),
    routable: flag(element, 'routable') ?? false,
    maxDialogLimit: count(element, 'maxdialoglimit') || 1,
    interruptAction: constant(element, 'interruptaction') === 'ACCEPT' ? 'ACCEPT' : 'IGNORE',
    dialogLogoutAction: closesOnLogout ? 'CLOSE' : 'TRANSFER',
  };
}

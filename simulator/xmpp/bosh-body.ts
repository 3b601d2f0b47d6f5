import type { Reply } from '../net/http';
import { tag, type Attributes } from '../wire/xml';
import { NS } from './stanzas';

export function boshReply(attributes: Attributes, payload?: string): Reply {
  return {
    status: 200,
    type: 'text/xml',
    body: tag('body', { xmlns: NS.bosh, ...attributes }, payload),
  };
}

export function terminal(condition?: string, payload?: string): Reply {
  return boshReply({ type: 'terminate', condition }, payload);
}

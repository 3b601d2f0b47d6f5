import type { Element } from '@xmpp/xml';

/** Who is present: the web app, as the user `finesse`, and this user's other clients. */
export class Presence {
  /** After a restart the web app can be present under a new resource before the old one is gone. */
  readonly #finesse = new Set<string>();
  /** Each one's priority, by its full JID in lower case. */
  readonly #otherClients = new Map<string, number>();

  get hasFinesse(): boolean {
    return this.#finesse.size > 0;
  }

  get otherClients(): ReadonlyMap<string, number> {
    return this.#otherClients;
  }

  /** Returns whom the stanza was about, if it is anyone who matters. */
  apply(presence: Element, ownJid: string): 'finesse' | 'other-client' | undefined {
    const from = String(presence.attrs.from ?? '').toLowerCase();
    const { type = 'available' } = presence.attrs;
    if (type !== 'available' && type !== 'unavailable') return undefined;

    if (from.startsWith('finesse@')) {
      if (type === 'available') this.#finesse.add(from);
      else if (from.includes('/')) this.#finesse.delete(from);
      else this.#finesse.clear();
      return 'finesse';
    }
    const own = ownJid.toLowerCase();
    if (from === own || !from.startsWith(`${own.split('/')[0]}/`)) return undefined;
    if (type === 'unavailable') this.#otherClients.delete(from);
    else this.#otherClients.set(from, Number(presence.getChildText('priority')) || 0);
    return 'other-client';
  }
}

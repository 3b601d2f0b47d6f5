import { FailureError } from '@common/failure';
import { subscriptionIdIn, subscriptionRequest, type Subscription } from './pubsub';
import { listSubscriptions, type Queries } from './queries';

export type Holder = 'desktop' | 'gadgets';

/** What one resource has asked one server for, by node name in lower case. It outlasts a session. */
export type Subscribed = Map<string, Omit<Subscription, 'jid'>>;

/**
 * Holds at most one subscription to a node, for as long as any holder wants it. A second would stay
 * on the server for good, because Openfire before 4.7 unsubscribes only the latest.
 */
export class Subscriptions {
  readonly #holders = new Map<string, Set<Holder>>();
  /** Changes to one node take turns, and all of them wait for a comparison with the server. */
  readonly #lastChange = new Map<string, Promise<unknown>>();
  #compared: Promise<unknown> = Promise.resolve();
  #takenOver: string[] = [];

  constructor(
    private readonly queries: Queries,
    private readonly subscribed: Subscribed,
  ) {}

  /** Finds which subscriptions survived an outage, so that those are used and not made again. */
  compareWithServer(): void {
    if (!this.subscribed.size) return;
    const compare = async (): Promise<void> => {
      const own = await this.#listOwn();
      if (!own) return void (await Promise.all([...this.subscribed.keys()].map(this.#leave)));
      this.subscribed.clear();
      for (const { node, subid } of own) this.subscribed.set(node.toLowerCase(), { node, subid });
      this.#takenOver = [...this.subscribed.keys()];
    };
    const idle = Promise.all([this.#compared, ...this.#lastChange.values()]);
    this.#compared = idle.then(compare).catch(() => undefined);
  }

  /** Whether one that survived an outage has since been removed by someone else. */
  async hasLostAny(): Promise<boolean> {
    const own = this.#takenOver.length ? await this.#listOwn() : null;
    if (!own) return false;
    const listed = new Set(own.map(({ node }) => node.toLowerCase()));
    return this.#takenOver.some((key) => this.subscribed.has(key) && !listed.has(key));
  }

  add(node: string, holder: Holder): Promise<void> {
    return this.#inTurn(node, async (key) => {
      if (!this.subscribed.has(key)) await this.#join(key, node);
      this.#holders.set(key, (this.#holders.get(key) ?? new Set<Holder>()).add(holder));
    });
  }

  /** Never rejects: a subscription that stays behind only costs events that we ignore. */
  remove(node: string, holder: Holder): Promise<void> {
    return this.#inTurn(node, async (key) => {
      this.#holders.get(key)?.delete(holder);
      if (!this.#holders.get(key)?.size) await this.#leave(key);
    });
  }

  async removeAll(): Promise<void> {
    await this.#compared;
    const keys = new Set([...this.subscribed.keys(), ...this.#lastChange.keys()]);
    await Promise.all([...keys].map((key) => this.#inTurn(key, this.#leave)));
  }

  #inTurn(node: string, change: (key: string) => Promise<void>): Promise<void> {
    const key = node.toLowerCase();
    const done = Promise.all([this.#compared, this.#lastChange.get(key)]).then(() => change(key));
    const turn: Promise<unknown> = done
      .catch(() => undefined)
      .then(() => this.#lastChange.get(key) === turn && this.#lastChange.delete(key));
    this.#lastChange.set(key, turn);
    return done;
  }

  async #listOwn(): Promise<Subscription[] | undefined> {
    const all = await listSubscriptions(this.queries);
    return all?.filter(({ jid }) => jid === this.queries.jid());
  }

  async #join(key: string, node: string): Promise<void> {
    const { ask, jid, pubSubDomain } = this.queries;
    const wanted = { node, subid: undefined };
    // Recorded first, because the request may run although its reply is lost.
    this.subscribed.set(key, wanted);
    try {
      const reply = await ask(
        subscriptionRequest('subscribe', pubSubDomain, { ...wanted, jid: jid() }),
      );
      this.subscribed.set(key, { node, subid: subscriptionIdIn(reply) });
    } catch (error) {
      if (error instanceof FailureError) throw error;
      this.subscribed.delete(key);
      throw new FailureError(
        'refused',
        'Finesse refused to send live updates. Ask your administrator whether third-party clients may subscribe.',
        { detail: `${node}: ${(error as Error).message}` },
      );
    }
  }

  readonly #leave = async (key: string): Promise<void> => {
    const { ask, jid, pubSubDomain, log } = this.queries;
    const known = this.subscribed.get(key);
    if (!known) return;
    try {
      await ask(subscriptionRequest('unsubscribe', pubSubDomain, { ...known, jid: jid() }));
    } catch (error) {
      // The session has ended, so the record stays for the next one to compare.
      if (error instanceof FailureError) return;
      log(`Unsubscribing from ${known.node} was refused: ${(error as Error).message}`);
    }
    this.subscribed.delete(key);
    this.#takenOver = this.#takenOver.filter((each) => each !== key);
  };
}

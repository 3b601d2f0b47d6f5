import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeXMLText, type Element } from 'ltx';
import type { Cluster } from '../cluster/cluster';
import type { ForcedLogouts } from '../cluster/forced-logout';
import { attribute, tag } from '../wire/xml';
import type { Publisher } from '../xmpp/pubsub';
import { NS } from '../xmpp/stanzas';
import { BoshClient, ignoreRefusal, type OutsideServer } from './bosh-client';
import { askPubSub, provision, WEB_APP } from './provision';

const PING_MS = 500;
/** Openfire 3.8.2 now and then leaves a BOSH request unanswered. Finesse's own link is not BOSH. */
const STALL_MS = 1_500;

/** A node's web app as a client of an outside XMPP server, through which it publishes. */
export class OutsideXmpp implements Publisher {
  private readonly stop = new AbortController();
  /** Absent while the server is out of reach, when events are lost as Finesse's would be. */
  private webApp?: BoshClient;
  private replacing?: Promise<void>;
  private sessionCount = 0;
  private nodes = new Set<string>();
  /** Openfire may reorder items that are published together, so each node's take turns. */
  private readonly lastPublish = new Map<string, Promise<unknown>>();
  private readonly presentJids = new Set<string>();
  private isAvailable = true;

  constructor(
    private readonly cluster: Cluster,
    readonly server: OutsideServer,
    private readonly forcedLogouts: ForcedLogouts,
  ) {
    setMaxListeners(Infinity, this.stop.signal);
  }

  /** It tries twice, because a server that has just started is the likeliest to stall. */
  async start(): Promise<void> {
    const { server } = this;
    try {
      await this.setUp().catch(() => this.setUp());
    } catch (error) {
      const { message, cause } = error as Error & { cause?: Error };
      const why = cause?.message ?? message;
      throw new Error(`the XMPP server at ${server.url.origin} cannot be used: ${why}`, {
        cause: error,
      });
    }
    this.stayConnected().catch(() => undefined);
  }

  async close(): Promise<void> {
    await this.webApp?.close();
    this.stop.abort();
  }

  publish(node: string, payload: () => string): void {
    if (!this.webApp || !this.nodes.has(node)) return;
    const notification = tag('notification', { xmlns: NS.pubsub }, escapeXMLText(payload()));
    const request = tag('publish', { node }, tag('item', {}, notification));
    const published = Promise.resolve(this.lastPublish.get(node)).then(() =>
      this.use((webApp) => askPubSub(webApp, this.server, 'set', request)),
    );
    this.lastPublish.set(node, published);
  }

  setFinessePresence(available: boolean): void {
    if (available === this.isAvailable) return;
    this.isAvailable = available;
    void this.use((webApp) => this.announce(webApp));
  }

  private async setUp(): Promise<void> {
    const { cluster, server } = this;
    const { signal } = this.stop;
    await new BoshClient(server, signal).register(WEB_APP);
    const webApp = await this.signIn();
    this.nodes = await provision(cluster, server, webApp, signal);
    await this.announce(webApp);
  }

  private async signIn(): Promise<BoshClient> {
    const webApp = new BoshClient(this.server, this.stop.signal, (each) => this.onPresence(each));
    // Under a new resource each time, a replaced session never makes the web app look absent.
    await webApp.signIn(WEB_APP, `webapp-${process.pid}-${++this.sessionCount}`);
    return webApp;
  }

  private async announce(webApp: BoshClient): Promise<void> {
    this.presentJids.clear();
    await webApp.sendPresence({ type: this.isAvailable ? undefined : 'unavailable' });
    webApp.timeoutMs = STALL_MS;
    this.webApp = webApp;
  }

  private async stayConnected(): Promise<void> {
    for (;;) {
      await sleep(PING_MS, undefined, { signal: this.stop.signal });
      await (this.webApp ? this.use((webApp) => webApp.ping()) : this.replaceSession());
    }
  }

  /** Tries once more on a new session if the present one fails. Never rejects. */
  private async use(work: (webApp: BoshClient) => Promise<unknown>): Promise<void> {
    const first = this.webApp;
    try {
      if (first) await work(first).catch(ignoreRefusal);
    } catch {
      if (this.webApp === first) await this.replaceSession();
      if (this.webApp) await work(this.webApp).catch(() => undefined);
    }
  }

  private replaceSession(): Promise<void> {
    const old = this.webApp;
    this.replacing ??= this.signIn()
      .then((webApp) => this.announce(webApp))
      .catch(() => (this.webApp = undefined))
      .then(() => {
        this.replacing = undefined;
        void old?.close();
      });
    return this.replacing;
  }

  private onPresence(presence: Element): void {
    const from = attribute(presence, 'from') ?? '';
    const type = attribute(presence, 'type');
    const user = this.cluster.centre.agents.get(from.split('@')[0] ?? '');
    if (!user) return;
    if (!type) {
      this.presentJids.add(from);
      this.forcedLogouts.cancel(user);
    } else if (type === 'unavailable' && this.presentJids.delete(from)) {
      const hasAnother = [...this.presentJids].some((jid) => jid.startsWith(`${user.id}@`));
      if (!hasAnother) this.forcedLogouts.begin(user, 0);
    }
  }
}

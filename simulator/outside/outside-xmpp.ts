import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeXMLText, type Element } from 'ltx';
import type { Cluster } from '../cluster/cluster';
import type { ForcedLogouts } from '../cluster/forced-logout';
import { attribute, tag } from '../wire/xml';
import type { Publisher } from '../xmpp/pubsub';
import { NS } from '../xmpp/stanzas';
import { BoshClient, type OutsideServer } from './bosh-client';
import { askPubSub, provision, WEB_APP } from './provision';

const PING_MS = 500;

/** A node's web app as a client of an outside XMPP server, through which it publishes. */
export class OutsideXmpp implements Publisher {
  private readonly stop = new AbortController();
  /** Absent while the server is out of reach, when events are lost as Finesse's would be. */
  private webApp?: BoshClient;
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

  async start(): Promise<void> {
    const { cluster, server } = this;
    const { signal } = this.stop;
    try {
      await new BoshClient(server, signal).register(WEB_APP);
      const webApp = await this.signIn();
      this.nodes = await provision(cluster, server, webApp, signal);
      await this.announce(webApp);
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
    const { webApp, server } = this;
    if (!webApp || !this.nodes.has(node)) return;
    const notification = tag('notification', { xmlns: NS.pubsub }, escapeXMLText(payload()));
    const request = tag('publish', { node }, tag('item', {}, notification));
    const published = Promise.resolve(this.lastPublish.get(node))
      .then(() => askPubSub(webApp, server, 'set', request))
      .catch(() => undefined);
    this.lastPublish.set(node, published);
  }

  setFinessePresence(available: boolean): void {
    if (available === this.isAvailable) return;
    this.isAvailable = available;
    if (this.webApp) this.announce(this.webApp).catch(() => undefined);
  }

  private async signIn(): Promise<BoshClient> {
    const webApp = new BoshClient(this.server, this.stop.signal, (each) => this.onPresence(each));
    await webApp.signIn(WEB_APP, 'webapp');
    return webApp;
  }

  private announce(webApp: BoshClient): Promise<void> {
    this.webApp = webApp;
    this.presentJids.clear();
    return webApp.sendPresence({ type: this.isAvailable ? undefined : 'unavailable' });
  }

  private async stayConnected(): Promise<void> {
    for (;;) {
      await sleep(PING_MS, undefined, { signal: this.stop.signal });
      try {
        if (this.webApp) await this.webApp.ping();
        else await this.announce(await this.signIn());
      } catch {
        this.webApp = undefined;
      }
    }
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

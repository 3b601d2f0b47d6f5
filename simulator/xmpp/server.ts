import type { Agent } from '../centre/model';
import type { Cluster, NodeName } from '../cluster/cluster';
import type { ForcedLogouts } from '../cluster/forced-logout';
import { PubSub } from './pubsub';
import type { Stream } from './stream';

/** A stream that has bound a resource. */
export interface Session {
  user: Agent;
  resource: string;
  jid: string;
  stream: Stream;
  /** True once the client has sent presence. Until then it gets no events. */
  available: boolean;
}

/** One node's XMPP server: who is connected, whatever their transport. */
export class XmppServer {
  readonly pubsub: PubSub;
  private readonly streams = new Set<Stream>();
  private readonly byUser = new Map<Agent, Map<string, Session>>();
  private finesseAvailable = true;

  constructor(
    readonly cluster: Cluster,
    readonly node: NodeName,
    readonly domain: string,
    private readonly forcedLogouts: ForcedLogouts,
  ) {
    this.pubsub = new PubSub(this);
  }

  get sessions(): Session[] {
    return [...this.byUser.values()].flatMap((sessions) => [...sessions.values()]);
  }

  sessionsOf(user: Agent): Session[] {
    return [...(this.byUser.get(user)?.values() ?? [])];
  }

  opened(stream: Stream): void {
    this.streams.add(stream);
  }

  bind(stream: Stream, user: Agent, resource: string): Session {
    const jid = `${user.id}@${this.domain}/${resource}`;
    const session = { user, resource, jid, stream, available: false };
    const sessions = this.byUser.get(user) ?? new Map<string, Session>();
    const older = sessions.get(resource);
    this.byUser.set(user, sessions.set(resource, session));
    older?.stream.fail('conflict');
    this.forcedLogouts.cancel(user);
    return session;
  }

  closed(stream: Stream, noticeMs: number): void {
    this.streams.delete(stream);
    const { session } = stream;
    const sessions = session && this.byUser.get(session.user);
    if (!session || sessions?.get(session.resource) !== session) return;
    sessions.delete(session.resource);
    if (sessions.size > 0) return;
    this.byUser.delete(session.user);
    this.forcedLogouts.begin(session.user, noticeMs);
  }

  /** Ends every stream without a word. The web app learns of it after `noticeMs`. */
  cutAll(noticeMs: number): void {
    for (const stream of [...this.streams]) stream.cut(noticeMs);
  }

  /** The web app is itself an XMPP user, `finesse`, whose presence tells clients that it is up. */
  setFinessePresence(available: boolean): void {
    if (available === this.finesseAvailable) return;
    this.finesseAvailable = available;
    for (const session of this.sessions) if (session.available) this.sendFinessePresence(session);
  }

  /** Answers a first presence. A user who is offline, as `finesse` may be, says nothing. */
  greet(session: Session): void {
    session.stream.sendStanza('presence', { from: session.jid });
    if (this.cluster.centre.isCcx) {
      session.stream.sendStanza('presence', { from: `ccx.engine@${this.domain}/engine` });
    }
    if (this.finesseAvailable) this.sendFinessePresence(session);
  }

  private sendFinessePresence({ stream }: Session): void {
    const type = this.finesseAvailable ? undefined : 'unavailable';
    stream.sendStanza('presence', { from: `finesse@${this.domain}/webapp`, type });
  }
}

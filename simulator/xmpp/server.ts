import type { Agent } from '../centre/model';
import type { Cluster, NodeName } from '../cluster/cluster';
import type { ForcedLogouts } from '../cluster/forced-logout';
import { tag } from '../wire/xml';
import { PubSub } from './pubsub';
import type { Stream } from './stream';

/** A stream that has bound a resource. */
export interface Session {
  user: Agent;
  resource: string;
  jid: string;
  stream: Stream;
  /** Null until the client has sent presence, without which it gets no events. */
  priority: number | null;
  /** Rises with each stanza to or from any session, so the highest is the most recently active. */
  lastActivity: number;
}

/** One node's XMPP server: who is connected, whatever their transport. */
export class XmppServer {
  readonly pubsub: PubSub;
  private readonly streams = new Set<Stream>();
  private readonly byUser = new Map<Agent, Map<string, Session>>();
  private finesseAvailable = true;
  private activity = 0;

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

  /** As in Openfire, a bare JID means one session: of the highest priority, then the last active. */
  recipientAt(user: Agent, jid: string): Session | undefined {
    const present = this.sessionsOf(user).filter(isPresent);
    if (jid.includes('/')) return present.find((session) => session.jid === jid);
    return present
      .filter(({ priority }) => priority >= 0)
      .sort((a, b) => b.priority - a.priority || b.lastActivity - a.lastActivity)[0];
  }

  noteActivity(session: Session): void {
    session.lastActivity = ++this.activity;
  }

  opened(stream: Stream): void {
    this.streams.add(stream);
  }

  bind(stream: Stream, user: Agent, resource: string): Session {
    const jid = `${user.id}@${this.domain}/${resource}`;
    const session = { user, resource, jid, stream, priority: null, lastActivity: 0 };
    const sessions = this.byUser.get(user) ?? new Map<string, Session>();
    const older = sessions.get(resource);
    this.byUser.set(user, sessions.set(resource, session));
    older?.stream.fail('conflict');
    this.forcedLogouts.cancel(user);
    this.pubsub.subscribeAutomatically(user);
    return session;
  }

  closed(stream: Stream, noticeMs: number): void {
    this.streams.delete(stream);
    const { session } = stream;
    if (session) this.setPresence(session, null);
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
    for (const session of this.sessions.filter(isPresent)) this.sendFinessePresence(session);
  }

  /** Each of a user's sessions hears the presence of all of them. Null is unavailable. */
  setPresence(session: Session, priority: number | null): void {
    const wasPresent = isPresent(session);
    session.priority = priority;
    if (!wasPresent && priority === null) return;
    const present = this.sessionsOf(session.user).filter(isPresent);
    for (const each of present) sendPresence(session, each);
    if (wasPresent) return;
    for (const other of present) if (other !== session) sendPresence(other, session);
    this.greet(session);
  }

  /** Answers a first presence. A user who is offline, as `finesse` may be, says nothing. */
  private greet(session: Session): void {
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

function isPresent(session: Session): session is Session & { priority: number } {
  return session.priority !== null;
}

function sendPresence({ jid: from, priority }: Session, { stream }: Session): void {
  if (priority === null) stream.sendStanza('presence', { from, type: 'unavailable' });
  else stream.sendStanza('presence', { from }, priority ? tag('priority', {}, `${priority}`) : '');
}

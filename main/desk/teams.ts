import { FailureError, isFailure } from '@common/failure';
import { isSupervisor, type Agent, type User } from '@common/model/agent';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { getTeam } from '../finesse/reads';
import { teamIdInNode, uris } from '../finesse/uris';
import { putUser } from '../finesse/writes';
import { schedule, type Cancel } from '../runtime/clock';
import type { ShiftContext } from './context';
import { allOf, failedFeed, keepTrying, PartlyLoaded } from './feed';
import { Freshness } from './freshness';
import { reached } from './own-user';
import { completeReason } from './reasons';

/** A team that is this far behind the last of the others is no longer waited for. */
const LATE_MS = 5_000;

interface Followed {
  id: string;
  name: string;
  status: 'loading' | 'live' | 'failed';
  error?: unknown;
  /** False once its rows have been taken away, because nothing keeps them current. */
  isShown: boolean;
}

/** Every member of every team that the user supervises; for an agent, their own, if it can be read. */
export class Teams {
  readonly #freshness = new Freshness();
  readonly #teams = new Map<string, Followed>();
  #cancelLateness: Cancel | undefined;
  #ownTeam: 'untried' | 'readable' | 'closed' = 'untried';

  constructor(private readonly context: ShiftContext) {}

  require(agentId: string): Agent {
    const agent = this.context.store.tables.agents.get(agentId);
    if (!agent) throw new FailureError('not-found', 'This agent is not in a team of yours.');
    return agent;
  }

  async load(user: User): Promise<void> {
    this.#freshness.reset();
    for (const team of this.#teams.values()) team.status = 'loading';
    this.context.store.set({ teamsFeed: { status: 'loading' } });
    if (!isSupervisor(user) && this.#ownTeam === 'untried') await this.#tryOwnTeam(user);
    this.#follow(this.#wantedBy(user));
    return this.#loadAll([...this.#teams.values()]);
  }

  /** An administrator can change who supervises what in the middle of a shift. */
  userChanged(user: User): void {
    const before = this.#teams.size;
    const added = this.#follow(this.#wantedBy(user));
    // It rejects only when the link has closed, which the connection sees to.
    if (added.length || before !== this.#teams.size) this.#loadAll(added).catch(() => undefined);
  }

  completeReasons(): void {
    for (const agent of this.context.store.tables.agents.all()) if (agent.reason) this.#put(agent);
  }

  notified({ node, event, data }: Notification): void {
    const teamId = teamIdInNode(node);
    // A subscription left over from an earlier day may still deliver.
    if (teamId === undefined || !this.#teams.get(teamId)?.isShown) return;
    const { agents } = this.context.store.tables;
    const members =
      data.kind === 'users' ? data.users : data.kind === 'team' ? data.team.agents : [];

    for (const member of members) {
      if (event === 'DELETE') {
        if (agents.get(member.id)?.teamId !== teamId) continue;
        this.#freshness.admitEvent(member.id);
        agents.remove(member.id);
      } else if (this.#freshness.admitEvent(member.id, member.stateChangeTime)) {
        this.#put(asAgent(member, teamId));
      }
    }
  }

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    const team = this.#teams.get(teamIdInNode(node) ?? '');
    if (!team) return undefined;
    return () => {
      // A row may be wrong until the read is answered, so the team is not waited for without end.
      if (team.status === 'live') team.status = 'loading';
      return this.#loadAll([team]);
    };
  }

  setAgentState(agentId: string, state: 'READY' | 'NOT_READY' | 'LOGOUT'): Promise<void> {
    const before = this.require(agentId);
    return this.context.commands.run({
      // No reason may be given: the server applies its own supervisor code.
      write: putUser('agent-state', agentId, { state }),
      subject: uris.user(agentId),
      tookEffect: () => {
        const now = this.context.store.tables.agents.get(agentId);
        return now !== undefined && reached(state, before, now);
      },
      // A supervisor may not be allowed to read the agent, but can always read the team.
      readBack: () => this.#read(this.context.link(), before.teamId),
    });
  }

  #put(agent: Agent): void {
    const reason = completeReason(this.context, agent.reason);
    this.context.store.tables.agents.put({ ...agent, reason });
  }

  #wantedBy(user: User): { id: string; name: string }[] {
    if (isSupervisor(user)) return user.teams;
    return this.#ownTeam === 'readable' ? [{ id: user.teamId, name: user.teamName }] : [];
  }

  /** The guide keeps a team for its supervisors, so this is asked once, and a refusal is normal. */
  async #tryOwnTeam({ teamId }: User): Promise<void> {
    const link = this.context.link();
    if (link.isGuarded) return;
    try {
      await getTeam(link.rest, teamId);
      this.#ownTeam = 'readable';
    } catch (error) {
      link.signal.throwIfAborted();
      if (!isFailure(error, 'unreachable', 'out-of-service', 'rate-limited'))
        this.#ownTeam = 'closed';
    }
  }

  /** Lets go of the teams that are not wanted, and returns those that are new. */
  #follow(wanted: { id: string; name: string }[]): Followed[] {
    for (const id of this.#teams.keys()) {
      if (wanted.some((team) => team.id === id)) continue;
      this.#teams.delete(id);
      this.#removeRows(id);
      void this.context.link().xmpp.unsubscribe(uris.teamUsers(id));
    }
    const added = wanted
      .filter(({ id }) => !this.#teams.has(id))
      .map(({ id, name }): Followed => ({ id, name, status: 'loading', isShown: true }));
    for (const team of added) this.#teams.set(team.id, team);
    return added;
  }

  #loadAll(teams: Followed[]): Promise<void> {
    this.#report();
    return allOf(teams.map((team) => this.#load(team)));
  }

  #load(team: Followed): Promise<void> {
    const link = this.context.link();
    const load = async (): Promise<void> => {
      if (this.#teams.get(team.id) !== team) return;
      // Subscribing first leaves no gap between the read and the first event.
      await link.xmpp.subscribe(uris.teamUsers(team.id)).catch(async (error: unknown) => {
        // Where no team is live, rows that are known to age are better than none.
        if (team.isShown) await this.#read(link, team.id);
        throw error;
      });
      do {
        team.isShown = true;
        await this.#read(link, team.id);
      } while (!team.isShown && this.#teams.get(team.id) === team);
    };
    return keepTrying(this.context, link, uris.team(team.id), load, (error) => {
      Object.assign(team, { status: error ? 'failed' : 'live', error });
      this.#report();
    });
  }

  /** While any team is live, the failed ones are named, and their rows taken away. */
  #report(): void {
    const { store, runtime } = this.context;
    const withStatus = (status: Followed['status']): Followed[] =>
      [...this.#teams.values()].filter((team) => team.status === status);
    const [loading, failed] = [withStatus('loading'), withStatus('failed')];
    const isAnyLive = withStatus('live').length > 0;

    this.#cancelLateness?.();
    if (loading.length) {
      if (!isAnyLive) return;
      this.#cancelLateness = schedule(runtime.clock, LATE_MS, this.context.link().signal, () => {
        const error = new FailureError('unreachable', 'Finesse is slow to answer.');
        for (const team of loading) Object.assign(team, { status: 'failed', error });
        this.#report();
      });
      return;
    }
    const error = failed[0]?.error;
    if (!error) return store.set({ teamsFeed: { status: 'live' } });
    if (!isAnyLive) return store.set({ teamsFeed: failedFeed(error) });
    for (const team of failed) {
      team.isShown = false;
      this.#removeRows(team.id);
    }
    store.set({ teamsFeed: failedFeed(new PartlyLoaded(failed, error)) });
  }

  #removeRows(teamId: string): void {
    const { agents } = this.context.store.tables;
    for (const agent of agents.all()) if (agent.teamId === teamId) agents.remove(agent.id);
  }

  async #read(link: Link, teamId: string): Promise<void> {
    const { agents } = this.context.store.tables;
    const begun = this.#freshness.beginRead();
    const roster = await getTeam(link.rest, teamId);
    if (!this.#teams.get(teamId)?.isShown) return;

    for (const agent of roster.agents) {
      if (this.#freshness.admitRead(agent.id, begun, agent.stateChangeTime)) this.#put(agent);
    }
    const listed = new Set(roster.agents.map(({ id }) => id));
    for (const agent of agents.all()) {
      const hasLeft = agent.teamId === teamId && !listed.has(agent.id);
      if (hasLeft && this.#freshness.admitRead(agent.id, begun)) agents.remove(agent.id);
    }
  }
}

/** A team event's user is a summary, and does not say which team it is in. */
function asAgent(member: Agent, teamId: string): Agent {
  const { id, firstName, lastName, extension, state, stateChangeTime, pendingState, reason } =
    member;
  return {
    id,
    firstName,
    lastName,
    extension,
    teamId,
    state,
    stateChangeTime,
    pendingState,
    reason,
    mediaState: member.mediaState,
  };
}

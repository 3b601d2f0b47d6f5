import { FailureError } from '@common/failure';
import { isSupervisor, type Agent, type User } from '@common/model/agent';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { getTeam } from '../finesse/reads';
import { teamIdInNode, uris } from '../finesse/uris';
import { putUser } from '../finesse/writes';
import type { ShiftContext } from './context';
import { allOf, concernsNode, loadFeed } from './feed';
import { Freshness } from './freshness';
import { reached } from './own-user';
import { completeReason } from './reasons';

/** Every member of every team that the user supervises; for an agent, their own, if it can be read. */
export class Teams {
  readonly #freshness = new Freshness();
  #teamIds = new Set<string>();
  #ownTeam: 'untried' | 'readable' | 'closed' = 'untried';

  constructor(private readonly context: ShiftContext) {}

  require(agentId: string): Agent {
    const agent = this.context.store.tables.agents.get(agentId);
    if (!agent) throw new FailureError('not-found', 'This agent is not in a team of yours.');
    return agent;
  }

  async load(user: User): Promise<void> {
    this.#freshness.reset();
    if (!isSupervisor(user) && this.#ownTeam === 'untried') await this.#tryOwnTeam(user);
    return this.#follow(this.#wantedBy(user));
  }

  /** An administrator can change who supervises what in the middle of a shift. */
  userChanged(user: User): void {
    const teamIds = this.#wantedBy(user);
    const isSame =
      teamIds.size === this.#teamIds.size && [...teamIds].every((id) => this.#teamIds.has(id));
    // A failure shows in the feed, and the connection sees to a failed node.
    if (!isSame) this.#follow(teamIds).catch(() => undefined);
  }

  completeReasons(): void {
    for (const agent of this.context.store.tables.agents.all()) if (agent.reason) this.#put(agent);
  }

  notified({ node, event, data }: Notification): void {
    const teamId = teamIdInNode(node);
    // A subscription left over from an earlier day may still deliver.
    if (teamId === undefined || !this.#teamIds.has(teamId)) return;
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
    const teamId = teamIdInNode(node);
    if (teamId === undefined || !this.#teamIds.has(teamId)) return undefined;
    return () => this.#read(this.context.link(), teamId);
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
    const reason = completeReason(this.context, agent.reason, agent.teamId);
    this.context.store.tables.agents.put({ ...agent, reason });
  }

  #wantedBy(user: User): Set<string> {
    if (isSupervisor(user)) return new Set(user.teams.map(({ id }) => id));
    return new Set(this.#ownTeam === 'readable' ? [user.teamId] : []);
  }

  /** The guide keeps a team for its supervisors, so this is asked once, and a refusal is normal. */
  async #tryOwnTeam({ teamId }: User): Promise<void> {
    const link = this.context.link();
    if (link.isGuarded) return;
    try {
      await getTeam(link.rest, teamId);
      this.#ownTeam = 'readable';
    } catch (error) {
      if (concernsNode(error, link)) throw error;
      this.#ownTeam = 'closed';
    }
  }

  #follow(teamIds: Set<string>): Promise<void> {
    const { agents } = this.context.store.tables;
    for (const id of this.#teamIds) {
      if (!teamIds.has(id)) void this.context.link().xmpp.unsubscribe(uris.teamUsers(id));
    }
    this.#teamIds = teamIds;
    for (const { id, teamId } of agents.all()) if (!teamIds.has(teamId)) agents.remove(id);

    return loadFeed(this.context, 'teamsFeed', (link) => {
      const ids = [...this.#teamIds];
      // Subscribing first leaves no gap between the read and the first event.
      return allOf(ids.map((id) => link.xmpp.subscribe(uris.teamUsers(id)))).finally(() =>
        allOf(ids.map((id) => this.#read(link, id))),
      );
    });
  }

  async #read(link: Link, teamId: string): Promise<void> {
    const { agents } = this.context.store.tables;
    const begun = this.#freshness.beginRead();
    const roster = await getTeam(link.rest, teamId);
    if (!this.#teamIds.has(teamId)) return;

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

import { FailureError, isFailure, toFailure } from '@common/failure';
import { isSupervisor, type User } from '@common/model/agent';
import type { Element } from '@xmpp/xml';
import { readPayload, type Payload } from '../../finesse/read-payload';
import type { Rest } from '../../finesse/rest';
import { uris } from '../../finesse/uris';
import type { HttpReply } from '../../net/http-client';
import { parseXml } from '../../xml/parse';
import type { Sample } from './format';
import { Mask } from './mask';

/** Five 401s can lock the account, or get the office blocked, and the doctor may have had two. */
const MOST_REFUSALS = 2;
/** Behind a reverse proxy, this leaves room to run the report again at once. */
const MOST_REFUSALS_IF_GUARDED = 1;
const FEW_CONTACTS = { Range: 'objects=1-5' };

const segment = encodeURIComponent;

/** The GET requests of a report, one at a time, and a masked sample of each reply. */
export class Survey {
  readonly samples: Sample[] = [];
  readonly #mask = new Mask();
  #refusals = 0;
  #stopped: FailureError | undefined;

  constructor(
    private readonly rest: Rest,
    private readonly isGuarded: boolean,
  ) {}

  /** Undefined if the request was not made, or got no reply. */
  statusOf(name: string): number | undefined {
    return this.samples.find((sample) => sample.name === name)?.status ?? undefined;
  }

  /** Throws, and sends nothing, once another request could do harm or would be in vain. */
  async get(path: string, headers: Record<string, string> = {}): Promise<HttpReply> {
    if (this.#stopped) throw this.#stopped;
    const request = {
      method: 'GET',
      path,
      headers: { Accept: 'application/xml', ...headers },
    } as const;
    const reply = await this.rest.relay(request).catch((error: unknown) => {
      if (isFailure(error, 'unreachable', 'rate-limited')) this.#stopped = error;
      throw error;
    });
    const mostRefusals = this.isGuarded ? MOST_REFUSALS_IF_GUARDED : MOST_REFUSALS;
    if (reply.status === 401 && ++this.#refusals === mostRefusals) {
      this.#stopped = new FailureError('cancelled', 'Not asked, after earlier refusals.');
    }
    return reply;
  }

  async readSystemInfo(): Promise<void> {
    await this.#sample('SystemInfo', 'systemInfo', uris.systemInfo);
  }

  async readOwn(user: User, hasChannels: boolean): Promise<void> {
    const own = uris.user(segment(user.id));
    await this.#sample('User', 'users', own);
    await this.#sample('User/Dialogs', 'dialogs', `${own}/Dialogs`);
    await this.#sample('User/Queues', 'queues', `${own}/Queues`);
    if (hasChannels) await this.#sample('User/Media', 'channels', `${own}/Media`);
    await this.#readLists('User', own);
    await this.#sample('User/PhoneBooks without Range', 'phoneBooks', `${own}/PhoneBooks`);
  }

  /** What a server may well refuse. */
  async readShared(user: User, extension: string): Promise<void> {
    const teamId = (isSupervisor(user) && user.teams[0]?.id) || user.teamId;
    const path = `${uris.team(segment(teamId))}?includeLoggedOutAgents=true`;
    const isLikelyRefused = this.isGuarded && !isSupervisor(user);
    const team = isLikelyRefused ? undefined : await this.#sample('Team', 'team', path);
    const others = team?.kind === 'team' ? team.team.agents.filter(({ id }) => id !== user.id) : [];
    // Someone on a call makes the better sample.
    const member = others.find(({ state }) => state === 'TALKING') ?? others[0];
    if (member && isSupervisor(user)) {
      await this.#sample('Team member/Dialogs', 'dialogs', uris.userDialogs(segment(member.id)));
    }
    await this.#sample(
      'Team/TeamMessages',
      'teamMessages',
      uris.teamMessages(segment(user.teamId)),
    );
    if (extension) {
      await this.#sample('Devices', 'devices', `${uris.devices}?extension=${segment(extension)}`);
    }
    await this.#readLists('TeamResource', uris.teamResource(segment(user.teamId)));
  }

  async #readLists(owner: string, path: string): Promise<void> {
    const lists: [string, Payload['kind'], string?][] = [
      ['ReasonCodes', 'reasonCodes', '?category=NOT_READY'],
      ['WrapUpReasons', 'wrapUpReasons'],
      ['MediaPropertiesLayouts', 'layouts'],
      ['Workflows', 'workflows'],
    ];
    for (const [list, kind, query = ''] of lists) {
      await this.#sample(`${owner}/${list}`, kind, `${path}/${list}${query}`);
    }
    await this.#sample(`${owner}/PhoneBooks`, 'phoneBooks', `${path}/PhoneBooks`, FEW_CONTACTS);
  }

  /** A failure's own words may quote the server, so a problem is only ever told in ours. */
  async #sample(
    name: string,
    kind: Payload['kind'],
    path: string,
    headers?: Record<string, string>,
  ): Promise<Payload | undefined> {
    const sample: Sample = { name, status: null, problem: null, xml: null };
    this.samples.push(sample);
    const wasStopped = this.#stopped !== undefined;
    let root: Element | undefined;
    try {
      const { status, body } = await this.get(path, headers);
      sample.status = status;
      root = parseXml(body);
      sample.xml = this.#mask.of(root).toString();
      const payload = readPayload(root);
      if (payload.kind === kind) return payload;
      sample.problem = status < 300 ? 'It is another kind of object.' : 'It was refused.';
    } catch (error) {
      if (wasStopped) sample.problem = 'It was not asked for, because of earlier failures.';
      else if (!sample.status) sample.problem = `The request failed: ${toFailure(error).kind}.`;
      else sample.problem = root ? 'Floorwatch cannot read it.' : 'It is not XML.';
    }
    return undefined;
  }
}

import { toFailure } from '@common/failure';
import type { ContainerMessage } from '@common/gadget-frame';
import { z } from 'zod';
import type { Connection } from '../../connection/connection';
import { onAbort } from '../../runtime/clock';
import { MAX_SUBSCRIPTIONS, MAX_WILDCARDS } from './limits';
import { Nodes } from './nodes';
import { isContainers, matches, TOPICS } from './topics';

const name = z.union([z.string().max(256), z.number()]).transform(String);
const envelope = z.object({
  type: z.string(),
  invokeID: name.catch(''),
  data: z
    .object({ node: name.catch(''), subid: name.catch(''), id: name.catch('') })
    .catch({ node: '', subid: '', id: '' }),
});

/** One gadget's frame, for as long as it is connected. */
export interface Member {
  send(message: ContainerMessage): void;
  log(text: string): void;
  /** Counts a request against its limit. False means that it has been stopped. */
  mayRequest(): boolean;
  stop(why: string): void;
  reload(): void;
  raiseTab(tabId: string): void;
}

interface Interests {
  topics: Set<string>;
  wildcards: Set<string>;
  holds: Set<{ node: string; subid: string }>;
}

/** Publish and subscribe among gadgets, and the requests that Cisco's container answers. */
export class Hub {
  readonly #members = new Map<Member, Interests>();
  readonly #nodes: Nodes;
  #isFailing = false;
  #activeTab = '';

  constructor(
    private readonly connection: Connection,
    private readonly subscribed: () => void,
  ) {
    this.#nodes = new Nodes(connection);
  }

  join(member: Member, signal: AbortSignal): void {
    const interests: Interests = { topics: new Set(), wildcards: new Set(), holds: new Set() };
    this.#members.set(member, interests);
    onAbort(signal, () => {
      this.#members.delete(member);
      for (const hold of interests.holds) this.#nodes.release(hold.node, hold);
    });
  }

  setInterest(member: Member, topic: string, isWanted: boolean): void {
    const interests = this.#members.get(member);
    const isWildcard = topic.includes('*');
    const set = isWildcard ? interests?.wildcards : interests?.topics;
    if (!isWanted) set?.delete(topic);
    else if (set && set.add(topic).size > (isWildcard ? MAX_WILDCARDS : MAX_SUBSCRIPTIONS)) {
      member.stop('It subscribed to too many topics.');
    } else this.subscribed();
  }

  /** Returns whether anyone listened. If nobody does, the data is never made. */
  announce(
    topic: string,
    makeData: () => unknown,
    to: Iterable<Member> = this.#members.keys(),
  ): boolean {
    const deliveries = [...to].flatMap((member) => {
      const { topics, wildcards = [] } = this.#members.get(member) ?? {};
      const patterns = [...wildcards].filter((pattern) => matches(pattern, topic));
      if (topics?.has(topic)) patterns.push(topic);
      return patterns.length > 0 ? { member, patterns } : [];
    });
    if (deliveries.length === 0) return false;
    const data = makeData();
    for (const { member, patterns } of deliveries)
      member.send({ kind: 'event', patterns, topic, data });
    return true;
  }

  publish(member: Member, topic: string, data: unknown): void {
    if (topic === TOPICS.requests || topic === TOPICS.serviceRequests) {
      const request = envelope.safeParse(data).data;
      if (request) this.#answer(member, request);
    } else if (topic.startsWith(`${TOPICS.logging}.`)) {
      member.log(typeof data === 'string' ? data : JSON.stringify(data ?? ''));
    } else if (isContainers(topic)) {
      member.log(`Only the container publishes on ${topic}.`);
    } else {
      this.announce(topic, () => data);
    }
  }

  /** The library ignores events from `failing` until `recovered`, and then reads everything again. */
  async connectionChanged(): Promise<void> {
    const { link } = this.connection;
    if (this.#isFailing === !link) return;
    this.#isFailing = !link;
    if (link) await this.#nodes.renew();
    if (link?.signal.aborted) return;
    this.announce(TOPICS.connection, () => status(link ? 'recovered' : 'failing'));
  }

  /** Empty while another screen is open. */
  setActiveTab(tabId: string): void {
    if (tabId !== this.#activeTab) this.announce(TOPICS.activeTab, () => tabId);
    this.#activeTab = tabId;
  }

  #answer(member: Member, { type, data, invokeID }: z.infer<typeof envelope>): void {
    const tell = (topic: string, what?: unknown): void =>
      void this.announce(topic, () => what, [member]);
    const respond = (errorMessage?: string): void =>
      tell(
        `${TOPICS.responses}.${invokeID}`,
        errorMessage && { error: { errorType: 'Refused', errorMessage } },
      );
    const holds = this.#members.get(member)?.holds ?? new Set();

    switch (type) {
      case 'ConnectionInfoReq':
        return tell(TOPICS.connection, status(this.#isFailing ? 'failing' : 'connected'));
      case 'SubscribeNodeReq': {
        if (!member.mayRequest()) return;
        if (holds.size === MAX_SUBSCRIPTIONS) return respond('There are too many subscriptions.');
        const hold = { node: data.node, subid: invokeID };
        holds.add(hold);
        return void this.#nodes.hold(hold.node, hold).then(
          () => respond(),
          (error: unknown) => {
            holds.delete(hold);
            respond(toFailure(error).message);
          },
        );
      }
      case 'UnsubscribeNodeReq': {
        const hold = [...holds].find(
          ({ node, subid }) => node === data.node && (!data.subid || subid === data.subid),
        );
        if (hold && holds.delete(hold)) this.#nodes.release(hold.node, hold);
        return respond();
      }
      case 'ActiveTabReq':
        return tell(TOPICS.activeTab, this.#activeTab);
      case 'SetActiveTabReq':
        return member.raiseTab(data.id);
      case 'ReloadGadgetReq':
        return member.reload();
      default:
        return respond('The container does not take this request.');
    }
  }
}

function status(name: string): object {
  return { status: name, resourceID: 'floorwatch' };
}

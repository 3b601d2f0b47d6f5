import type { CommandInput } from '@common/commands';
import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import { isSupervisor } from '@common/model/agent';
import type { TeamMessage } from '@common/model/team-message';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { getSentMessages, getTeamMessages } from '../finesse/reads';
import type { Write } from '../finesse/rest';
import { sameUri, uris } from '../finesse/uris';
import { deleteTeamMessage, postTeamMessage } from '../finesse/writes';
import { schedule, type Cancel } from '../runtime/clock';
import type { ShiftContext } from './context';
import { allOf, loadList } from './feed';
import { postNotice } from './notices';
import { mayHaveRun, unknownOutcome } from './pending-commands';

/** A timer takes no more than 2³¹ ms. */
const LONGEST_WAIT_MS = 3_600_000;

/** The messages in force for the user's team, and those that the user has sent. */
export class TeamMessages {
  #messages = new Map<string, TeamMessage>();
  /** A read that was under way must not bring one of these back. */
  readonly #withdrawn = new Set<string>();
  readonly #dismissed = new Set<string>();
  #lastSending = { isCancelled: false };
  #cancelExpiry: Cancel | undefined;

  constructor(
    private readonly context: ShiftContext,
    private readonly signal: AbortSignal,
  ) {}

  /** Nothing waits for this, and the rest of the desktop works without it. */
  load(link: Link): void {
    if (link.oldestRelease < 12) return;
    this.context.store.set({ sendsTeamMessages: isSupervisor(link.user) });
    const { teamId } = link.user;
    const followed = link.xmpp.subscribe(uris.teamMessages(teamId));
    void this.#tolerate(link, followed).then(() => this.#read(link));
  }

  notified({ node, event, data }: Notification): void {
    if (data.kind !== 'teamMessages') return;
    // A gadget may follow another team's.
    if (!sameUri(node, uris.teamMessages(this.context.link().user.teamId))) return;
    for (const message of data.messages) {
      if (event === 'DELETE') this.#withdrawn.add(message.id);
      else this.#messages.set(message.id, message);
    }
    this.#publish();
  }

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    const link = this.context.link();
    return sameUri(node, uris.teamMessages(link.user.teamId)) ? () => this.#read(link) : undefined;
  }

  async send({ teamIds, content, minutes }: CommandInput<'sendTeamMessage'>): Promise<void> {
    const sending = (this.#lastSending = { isCancelled: false });
    const earlier = new Set(this.#messages.keys());
    try {
      await this.#write(postTeamMessage(teamIds, content, minutes * 60));
    } catch (error) {
      if (!sending.isCancelled || !isFailure(error, 'unknown-outcome')) throw error;
    }
    await this.#read(this.context.link());
    if (!sending.isCancelled) return;
    const sent = this.context.store.values.ownTeamMessages.find(
      (message) => !earlier.has(message.id) && message.content === content,
    );
    await this.#withdrawCancelled(sent);
  }

  /** A request cannot be called back, so its message is withdrawn as soon as it exists. */
  cancelSending(): void {
    this.#lastSending.isCancelled = true;
  }

  async withdraw(id: string): Promise<void> {
    await this.#write(deleteTeamMessage(id));
    this.#withdrawn.add(id);
    this.#publish();
  }

  dismiss(id: string): void {
    this.#dismissed.add(id);
    this.#publish();
  }

  async #withdrawCancelled(sent: TeamMessage | undefined): Promise<void> {
    if (sent) await this.#tolerate(this.context.link(), this.withdraw(sent.id));
    if (this.signal.aborted) return;
    const isWithdrawn = sent !== undefined && this.#withdrawn.has(sent.id);
    postNotice(this.context, {
      id: 'cancelled-team-message',
      tone: isWithdrawn ? 'info' : 'warning',
      message: isWithdrawn
        ? 'The message that you cancelled had already been sent, so it was withdrawn. Agents may have seen it for a moment.'
        : 'The message that you cancelled may have been sent. If Message teams lists it, withdraw it there.',
    });
  }

  async #write(write: Write): Promise<void> {
    if (!this.context.store.values.sendsTeamMessages) {
      throw new FailureError(
        'forbidden',
        'Team messages take a supervisor, and Finesse 12 or later.',
      );
    }
    const { status } = await this.context
      .link()
      .rest.write(write)
      .catch((error: FailureError) => {
        throw mayHaveRun(error) ? unknownOutcome() : error;
      });
    if (status !== 207) return;
    const message = 'The change to team messages may not have reached agents on the other node.';
    postNotice(this.context, { id: 'team-message', message });
  }

  #read(link: Link): Promise<void> {
    const replace = async (): Promise<void> => {
      const known = [...this.#messages.keys()];
      const reads = [getTeamMessages(link.rest, link.user.teamId)];
      if (isSupervisor(link.user)) reads.push(getSentMessages(link.rest, link.loginId));
      await allOf(reads);
      const found = (await Promise.all(reads)).flat();
      // What an event has added since the read began is kept.
      for (const id of known) this.#messages.delete(id);
      for (const message of found) this.#messages.set(message.id, message);
      this.#publish();
    };
    const read = (): Promise<void> =>
      replace().catch((error: unknown) => {
        // A site may not offer team messages at all.
        if (!isFailure(error, 'forbidden', 'not-found')) throw error;
        this.#log(error);
      });
    return this.#tolerate(link, loadList(this.context, link, 'team messages', read));
  }

  #tolerate(link: Link, work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => {
      if (!link.signal.aborted) this.#log(error);
    });
  }

  #log(error: unknown): void {
    this.context.runtime.log(`Team messages are not live: ${describeFailure(toFailure(error))}`);
  }

  /** Finesse sends no event when a message expires. */
  #publish(): void {
    if (this.signal.aborted) return;
    const { store, runtime, serverNow } = this.context;
    const now = serverNow();
    for (const { id, expiresAt } of this.#messages.values()) {
      if (expiresAt <= now || this.#withdrawn.has(id)) this.#messages.delete(id);
    }
    const teamMessages = [...this.#messages.values()].sort((a, b) => b.sentAt - a.sentAt);
    store.set({
      teamMessages: teamMessages.filter(({ id }) => !this.#dismissed.has(id)),
      ownTeamMessages: teamMessages.filter(({ senderId }) => senderId === store.values.user?.id),
    });
    this.#cancelExpiry?.();
    if (!teamMessages.length) return;
    const waitMs = Math.min(
      LONGEST_WAIT_MS,
      ...teamMessages.map(({ expiresAt }) => expiresAt - now),
    );
    this.#cancelExpiry = schedule(runtime.clock, waitMs, this.signal, () => this.#publish());
  }
}

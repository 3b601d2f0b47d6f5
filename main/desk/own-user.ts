import { describeFailure, FailureError, toFailure } from '@common/failure';
import type { Agent, AgentState, ReasonCategory, ReasonCode, User } from '@common/model/agent';
import type { Notification } from '../connection/notifications';
import { getReasonCodes, getUser } from '../finesse/reads';
import type { Operation } from '../finesse/refusals';
import { sameUri, uris } from '../finesse/uris';
import { putUser } from '../finesse/writes';
import type { Fields } from '../xml/write';
import type { ShiftContext } from './context';
import { concernsNode } from './feed';
import { Freshness } from './freshness';

const ON_A_ROUTED_CALL: AgentState[] = ['RESERVED', 'TALKING'];

/** Whether a request for this state has worked, now or for when the call ends. */
export function reached(state: AgentState, before: Agent, now: Agent): boolean {
  if (now.state === state || now.pendingState === state) return true;
  if (state === 'NOT_READY') return now.state === 'WORK' && before.state === 'WORK_READY';
  if (state !== 'READY') return false;
  if (now.state === 'WORK_READY') return true;
  // Where calls are waiting, Ready lasts too briefly for a read to see it.
  if (!ON_A_ROUTED_CALL.includes(now.state)) return false;
  return before.state !== now.state || (before.pendingState !== null && now.pendingState === null);
}

/** The signed-in user: their state, their reasons, and their requests to change state. */
export class OwnUser {
  /** The user has asked to sign out, so a LOGOUT is theirs. */
  leaving = false;
  #requestsInFlight = 0;
  readonly #freshness = new Freshness();

  constructor(
    private readonly context: ShiftContext,
    private readonly onChange: () => void,
  ) {}

  get current(): User {
    const { user } = this.context.store.values;
    if (!user) throw new Error('The user is not loaded yet');
    return user;
  }

  get isChangingState(): boolean {
    return this.#requestsInFlight > 0;
  }

  get configuredReasons(): ReasonCode[] {
    return Object.values(this.context.store.values.reasonCodes).flat();
  }

  async load(): Promise<void> {
    this.#freshness.reset();
    await Promise.all([this.#loadReasons('NOT_READY'), this.#loadReasons('LOGOUT'), this.read()]);
    this.#put(this.current);
  }

  async read(): Promise<void> {
    const { rest, loginId } = this.context.link();
    const begun = this.#freshness.beginRead();
    const user = await getUser(rest, loginId);
    if (this.#freshness.admitRead(user.id, begun, user.stateChangeTime)) this.#put(user);
  }

  notified({ node, data }: Notification): void {
    if (data.kind !== 'users' || !sameUri(node, this.#uri)) return;
    for (const user of data.users) {
      // LOGIN is a step on the way to NOT_READY, and no state to show.
      if (user.state === 'LOGIN') continue;
      if (this.#freshness.admitEvent(user.id, user.stateChangeTime)) this.#put(user);
    }
  }

  /** Repeating it is harmless: Finesse then keeps the current state. */
  signIn(): Promise<void> {
    const { extension } = this.context;
    return this.#request('sign-in', { state: 'LOGIN', extension }, () => {
      const user = this.current;
      return user.state !== 'LOGOUT' && user.extension === extension;
    });
  }

  setState(state: 'READY' | 'NOT_READY', reasonId?: string): Promise<void> {
    const before = this.current;
    this.leaving = false;
    return this.#request('own-state', { state, reasonCodeId: reasonId }, () => {
      const now = this.current;
      const hasReason = reasonId ? now.reason?.id === reasonId : true;
      // A pending state may come without its reason.
      return reached(state, before, now) && (hasReason || (now.state !== state && !now.reason));
    });
  }

  async signOut(reasonId?: string): Promise<void> {
    // CCE signs out from NOT_READY only.
    if (this.context.link().platform === 'CCE' && this.current.state === 'READY') {
      await this.setState('NOT_READY');
    }
    this.leaving = true;
    try {
      const signedOut = (): boolean => this.current.state === 'LOGOUT';
      await this.#request('own-state', { state: 'LOGOUT', reasonCodeId: reasonId }, signedOut);
    } catch (error) {
      this.leaving = error instanceof FailureError && error.failure.kind === 'unknown-outcome';
      throw error;
    }
  }

  get #uri(): string {
    return uris.user(this.context.link().loginId);
  }

  async #request(operation: Operation, fields: Fields, tookEffect: () => boolean): Promise<void> {
    const write = putUser(operation, this.context.link().loginId, fields);
    this.#requestsInFlight++;
    await this.context.commands
      .run({ write, subject: this.#uri, tookEffect, readBack: () => this.read() })
      .finally(() => this.#requestsInFlight--);
  }

  async #loadReasons(category: ReasonCategory): Promise<void> {
    const { store, runtime } = this.context;
    const link = this.context.link();
    try {
      const reasons = await getReasonCodes(link.rest, link.loginId, category);
      store.set({ reasonCodes: { ...store.values.reasonCodes, [category]: reasons } });
    } catch (error) {
      // States can be set without reasons, so this must not keep anyone from working.
      if (concernsNode(error, link)) throw error;
      runtime.log(`No ${category} reasons: ${describeFailure(toFailure(error))}`);
    }
  }

  #put(user: User): void {
    // Some events give only the reason's id.
    const bare = user.reason && !user.reason.label ? user.reason : null;
    const reason = this.configuredReasons.find(({ id }) => id === bare?.id) ?? user.reason;
    this.context.store.set({ user: { ...user, reason } });
    this.onChange();
  }
}

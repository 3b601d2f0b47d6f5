import { FailureError, isFailure } from '@common/failure';
import type { Agent, AgentState, ReasonCode, User } from '@common/model/agent';
import { isSignedInTo } from '@common/model/channel';
import { awaitingWrapUpReason } from '@common/wrap-up';
import type { Notification } from '../connection/notifications';
import { getUser } from '../finesse/reads';
import type { Operation } from '../finesse/refusals';
import { sameUri, uris } from '../finesse/uris';
import { putUser } from '../finesse/writes';
import type { Fields } from '../xml/write';
import { chooseDevice } from './choose-device';
import type { ShiftContext } from './context';
import { Freshness } from './freshness';
import { completeReason } from './reasons';

const ON_A_CALL: AgentState[] = ['RESERVED', 'TALKING', 'HOLD'];

/** Whether a request for this state has worked, now or for when the call ends. */
export function reached(state: AgentState, before: Agent, now: Agent): boolean {
  if (now.state === state || now.pendingState === state) return true;
  if (state === 'NOT_READY') return now.state === 'WORK' && before.state === 'WORK_READY';
  if (state !== 'READY') return false;
  if (now.state === 'WORK_READY') return true;
  // Where calls are waiting, Ready lasts too briefly for a read to see it.
  if (!ON_A_CALL.includes(now.state) || now.pendingState !== null) return false;
  return !ON_A_CALL.includes(before.state) || before.pendingState !== null;
}

/** The signed-in user: their state, their reasons, and their requests to change state. */
export class OwnUser {
  /** The user has asked to sign out, so a LOGOUT is theirs. */
  leaving = false;
  #requestsInFlight = 0;
  /** The phone in use. A forced logout clears it on the server, and signing back in needs it. */
  #deviceId: string | undefined;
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

  load(): Promise<void> {
    this.#freshness.reset();
    return this.read();
  }

  /** Call when the lists of reasons have come, which give a bare reason id its label. */
  completeReason(): void {
    const { user } = this.context.store.values;
    if (user) this.#put(user);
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

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    return sameUri(node, this.#uri) ? () => this.read() : undefined;
  }

  /** The shift's first sign-in, which may need the user to choose a phone. */
  async firstSignIn(): Promise<void> {
    this.#deviceId = await chooseDevice(this.context, this.current);
    await this.signIn();
  }

  /** Repeating it is harmless: Finesse then keeps the current state. */
  signIn(): Promise<void> {
    const { extension, mobileAgent } = this.context;
    const fields = {
      state: 'LOGIN',
      extension,
      activeDeviceId: this.#deviceId,
      mobileAgent: mobileAgent ? { ...mobileAgent } : undefined,
    };
    return this.#request('sign-in', fields, () => {
      return this.current.state !== 'LOGOUT' && this.current.extension === extension;
    });
  }

  setState(state: 'READY' | 'NOT_READY', reasonId?: string): Promise<void> {
    const before = this.current;
    const { tables, values } = this.context.store;
    // Changing state ends wrap-up, after which the reason can no longer be given.
    if (awaitingWrapUpReason(before, tables.dialogs.all(), values.wrapUpReasons).length) {
      throw new FailureError('refused', 'Choose a wrap-up reason first.');
    }
    this.leaving = false;
    return this.#request('own-state', { state, reasonCodeId: reasonId }, () => {
      const now = this.current;
      const hasReason = reasonId ? now.reason?.id === reasonId : true;
      // A pending state may come without its reason.
      return reached(state, before, now) && (hasReason || (now.state !== state && !now.reason));
    });
  }

  async signOut(reasonId?: string): Promise<void> {
    const { channels } = this.context.store.tables;
    // CCE signs out from NOT_READY only.
    if (this.context.link().platform === 'CCE' && this.current.state === 'READY') {
      await this.setState('NOT_READY');
    }
    this.leaving = true;
    try {
      const signedOut = (): boolean => this.current.state === 'LOGOUT';
      const logoutAllMedia = channels.all().some(isSignedInTo) ? 'true' : undefined;
      await this.#request(
        'own-state',
        { state: 'LOGOUT', reasonCodeId: reasonId, logoutAllMedia },
        signedOut,
      );
    } catch (error) {
      this.leaving = isFailure(error, 'unknown-outcome');
      throw error;
    }
  }

  get #uri(): string {
    return uris.user(this.context.link().loginId);
  }

  async #request(operation: Operation, fields: Fields, tookEffect: () => boolean): Promise<void> {
    const write = putUser(operation, this.context.link().loginId, fields);
    const changesState = Number(operation === 'own-state');
    this.#requestsInFlight += changesState;
    await this.context.commands
      .run({ write, subject: this.#uri, tookEffect, readBack: () => this.read() })
      .finally(() => (this.#requestsInFlight -= changesState));
  }

  #put(user: User): void {
    const reason = completeReason(this.context, user.reason);
    if (user.selectsDevice && user.activeDeviceId) this.#deviceId = user.activeDeviceId;
    // A node forgets that the user is mobile, or never knew.
    const mobileAgent = user.mobileAgent ?? this.context.mobileAgent;
    this.context.store.set({ user: { ...user, reason, mobileAgent } });
    this.onChange();
  }
}

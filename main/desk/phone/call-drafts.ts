import { variableOf, whyNotWritable } from '@common/call-data';
import type { CommandInput } from '@common/commands';
import { toFailure } from '@common/failure';
import { otherParty, type Dialog } from '@common/model/dialog';
import type { CallDraft } from '@common/model/phone';
import { isWrappingUp } from '@common/wrap-up';
import { schedule } from '../../runtime/clock';
import type { ShiftContext } from '../context';
import type { Calls } from './calls';

/** A call can end at any moment, so typing is saved this often. */
const SAVE_AFTER_MS = 1_500;
/** This close to the end of wrap-up, each key is saved at once. */
const LAST_MOMENTS_MS = 3_000;

type Field = Pick<CallDraft, 'dialogId' | 'name'>;

const keyOf = ({ dialogId, name }: Field): string => `${dialogId} ${name}`;

/**
 * What the user has typed into call variables and Finesse does not have. It is saved as they type,
 * and stays in the state, where it can be copied, if the call ends first.
 */
export class CallDrafts {
  /** One write for each field at a time, so that an earlier value cannot overtake a later one. */
  readonly #saving = new Map<string, Promise<void>>();
  #isSaveDue = false;

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
    private readonly signal: AbortSignal,
    private readonly write: (input: CommandInput<'updateCallData'>) => Promise<void>,
  ) {
    calls.on('ended', (dialog) => this.#callEnded(dialog));
  }

  change({ saveNow, ...typed }: CommandInput<'draftCallVariable'>): void {
    const dialog = this.calls.get(typed.dialogId);
    // A field is also left when its call goes, and that brings nothing new to keep.
    if (!dialog && saveNow) return;
    const party = dialog ? otherParty(dialog, this.calls.extension) : this.#find(typed)?.party;
    const problem = whyNotWritable(typed, this.context.link().platform);
    const draft = { ...typed, party: party ?? '', problem, isTooLate: !dialog };
    if (dialog && holds(dialog, draft) && !this.#saving.has(keyOf(draft))) {
      return this.discard(draft);
    }
    this.#put(draft);
    if (saveNow || this.#isWrapUpEnding()) void this.#save(draft);
    else this.#saveSoon();
  }

  discard(field: Field): void {
    this.#set(this.#all.filter((draft) => keyOf(draft) !== keyOf(field)));
  }

  /** Call before anything that can end a call or its wrap-up. Never rejects. */
  async saveAll(): Promise<void> {
    await Promise.all(this.#all.map((draft) => this.#save(draft)));
  }

  get #all(): CallDraft[] {
    return this.context.store.values.callDrafts;
  }

  #find(field: Field): CallDraft | undefined {
    return this.#all.find((draft) => keyOf(draft) === keyOf(field));
  }

  #saveSoon(): void {
    if (this.#isSaveDue) return;
    this.#isSaveDue = true;
    schedule(this.context.runtime.clock, SAVE_AFTER_MS, this.signal, () => {
      this.#isSaveDue = false;
      void this.saveAll();
    });
  }

  /** Waits for a write that is under way, and then sends whatever was typed meanwhile. */
  async #save(field: Field): Promise<void> {
    const key = keyOf(field);
    while (this.#saving.has(key)) await this.#saving.get(key);
    const draft = this.#find(field);
    if (!draft || draft.problem || draft.isTooLate || this.signal.aborted) return;
    if (this.context.store.values.connection.outage) return this.#saveSoon();
    const saving = this.#send(draft).finally(() => this.#saving.delete(key));
    this.#saving.set(key, saving);
    await saving;
  }

  async #send(sent: CallDraft): Promise<void> {
    const { dialogId, name, value } = sent;
    const failure = await this.write({ dialogId, variables: [{ name, value }] }).then(
      () => null,
      toFailure,
    );
    const draft = this.#find(sent);
    if (this.signal.aborted || draft?.value !== value) return;
    if (!failure) this.discard(draft);
    else if (failure.kind === 'offline') this.#saveSoon();
    else if (!draft.isTooLate) this.#put({ ...draft, problem: failure.message });
  }

  #isWrapUpEnding(): boolean {
    const { user } = this.context.store.values;
    if (!user?.wrapUp.seconds || !user.stateChangeTime || !isWrappingUp(user)) return false;
    const endsAt = user.stateChangeTime + user.wrapUp.seconds * 1000;
    return endsAt - this.context.serverNow() < LAST_MOMENTS_MS;
  }

  #callEnded(dialog: Dialog): void {
    for (const draft of this.#all.filter(({ dialogId }) => dialogId === dialog.id)) {
      if (holds(dialog, draft)) this.discard(draft);
      else this.#put({ ...draft, isTooLate: true });
    }
  }

  #put(draft: CallDraft): void {
    const known = this.#find(draft);
    this.#set(
      known ? this.#all.map((each) => (each === known ? draft : each)) : [...this.#all, draft],
    );
  }

  #set(callDrafts: CallDraft[]): void {
    this.context.store.set({ callDrafts });
  }
}

function holds(dialog: Dialog, { name, value }: CallDraft): boolean {
  return (variableOf(dialog, name) ?? '').trim() === value.trim();
}

import type { CallDraft } from '@common/model/phone';
import type { Store } from '../store';

/** Holds unsaved call variables in memory after a sign-out, until anyone else signs in. */
export class DraftKeeper {
  #account = '';
  #drafts: CallDraft[] = [];

  constructor(private readonly store: Store) {}

  /** Call before the state is reset. */
  sessionEnded(): void {
    const { session, callDrafts } = this.store.values;
    if (session.phase !== 'signed-in') return;
    this.#drafts = callDrafts.map((draft) =>
      draft.isTooLate
        ? draft
        : { ...draft, isTooLate: true, problem: draft.problem ?? 'You were signed out first.' },
    );
  }

  signedIn(account: string): void {
    if (account === this.#account) this.store.set({ callDrafts: this.#drafts });
    this.#account = account;
    this.#drafts = [];
  }
}

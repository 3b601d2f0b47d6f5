import type { OpenForms } from '@common/model/open-forms';
import type { CallDraft } from '@common/model/phone';
import type { Store } from '../store';

/** Holds unsaved call variables and open forms in memory after a sign-out, until anyone else signs in. */
export class DraftKeeper {
  #account = '';
  #drafts: CallDraft[] = [];
  #openForms: OpenForms = {};

  constructor(private readonly store: Store) {}

  /** Call before the state is reset. */
  sessionEnded(): void {
    const { session, callDrafts, openForms } = this.store.values;
    if (session.phase !== 'signed-in') return;
    this.#openForms = openForms;
    this.#drafts = callDrafts.map((draft) =>
      draft.isTooLate
        ? draft
        : { ...draft, isTooLate: true, problem: draft.problem ?? 'You were signed out first.' },
    );
  }

  signedIn(account: string): void {
    if (account === this.#account)
      this.store.set({ callDrafts: this.#drafts, openForms: this.#openForms });
    this.#account = account;
    this.#drafts = [];
    this.#openForms = {};
  }
}

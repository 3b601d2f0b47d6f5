import type { CommandInput } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import type { Account, SavedPassword } from '../../storage/saved-password';
import type { Desk } from '../desk';
import { postNotice } from '../notices';
import { offline } from '../pending-commands';
import { setWorkstation } from './state';

/** "Remember my password". It goes from the keychain to Finesse, and never to a window. */
export class Passwords {
  constructor(
    private readonly desk: Desk,
    /** Absent where there is no keychain. */
    private readonly saved: SavedPassword | undefined,
  ) {
    void this.#publish();
  }

  async signIn({ rememberPassword, ...input }: CommandInput<'signIn'>): Promise<void> {
    if (input.singleSignOn) return this.desk.signIn({ ...input, password: '' });
    const password = input.password || (await this.saved?.passwordFor(input));
    // An empty password would spend one of the account's five tries.
    if (!password) throw new FailureError('invalid-input', this.#askFor(input));
    try {
      await this.desk.signIn({ ...input, password });
    } catch (error) {
      // Kept, it would be sent at each try until the account locked.
      if (!input.password && isFailure(error, 'wrong-password', 'locked-out')) await this.forget();
      throw error;
    }
    await this.#keep(input, rememberPassword ? password : null).catch(this.#warn);
  }

  async renew(password: string): Promise<void> {
    const { shift, store } = this.desk;
    if (!shift) throw offline();
    const form = store.values.signInForm;
    await shift.connection.renewPassword(password);
    if (this.#isRemembered(form)) await this.saved?.save(form, password).catch(this.#warn);
  }

  async forget(): Promise<void> {
    await this.saved?.forget();
    await this.#publish();
  }

  async #keep(account: CommandInput<'signIn'>, password: string | null): Promise<void> {
    // If Finesse turned out to want single sign-on, it never checked this password.
    if (password && !this.desk.store.values.signInForm.singleSignOn) {
      await this.saved?.save(account, password);
      return this.#publish();
    }
    if (this.#isRemembered(account)) await this.forget();
  }

  readonly #warn = (error: Error): void => {
    const message = `The remembered password could not be changed. ${error.message}`;
    postNotice({ store: this.desk.store, serverNow: Date.now }, { id: 'password', message });
  };

  #askFor(account: Account): string {
    return this.#isRemembered(account)
      ? 'Enter your password again. The keychain is locked, or the second node or the proxy has changed since it was remembered.'
      : 'Enter your password.';
  }

  #isRemembered({ server, id }: Account): boolean {
    const remembered = this.desk.store.values.workstation.rememberedAccount;
    return remembered?.server === server && remembered.id === id;
  }

  async #publish(): Promise<void> {
    if (!this.saved) return;
    const rememberedAccount = await this.saved.account();
    setWorkstation(this.desk.store, { hasKeychain: true, rememberedAccount });
  }
}

import type { CommandInput } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import type { SavedPassword } from '../../storage/saved-password';
import type { Desk } from '../desk';
import { postNotice } from '../notices';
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
    if (!password) throw new FailureError('invalid-input', 'Enter your password.');
    try {
      await this.desk.signIn({ ...input, password });
    } catch (error) {
      // Kept, it would be sent at each try until the account locked.
      if (!input.password && isFailure(error, 'wrong-password', 'locked-out')) await this.forget();
      throw error;
    }
    await this.#keep(input, rememberPassword ? password : null).catch((error: Error) => {
      const message = `The remembered password could not be changed. ${error.message}`;
      postNotice({ store: this.desk.store, serverNow: Date.now }, { id: 'password', message });
    });
  }

  async forget(): Promise<void> {
    await this.saved?.forget();
    await this.#publish();
  }

  async #keep(account: CommandInput<'signIn'>, password: string | null): Promise<void> {
    const { signInForm, workstation } = this.desk.store.values;
    // If Finesse turned out to want single sign-on, it never checked this password.
    if (password && !signInForm.singleSignOn) {
      await this.saved?.save(account, password);
      return this.#publish();
    }
    const { server, id } = workstation.rememberedAccount ?? {};
    if (server === account.server && id === account.id) await this.forget();
  }

  async #publish(): Promise<void> {
    if (!this.saved) return;
    const rememberedAccount = await this.saved.account();
    setWorkstation(this.desk.store, { hasKeychain: true, rememberedAccount });
  }
}

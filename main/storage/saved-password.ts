import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { notSaved } from './disk-error';
import { readJsonFile, writeJsonFile } from './json-file';

/** Encrypts with a key that the system keeps for this user. */
export interface Keychain {
  encrypt(text: string): Promise<Buffer>;
  decrypt(bytes: Buffer): Promise<string>;
}

export interface Account {
  server: string;
  id: string;
}

/** With everything that the user can type to decide where a password goes. */
export interface Destination extends Account {
  secondary: string;
  proxy: string;
}

const account = z.object({ server: z.string(), id: z.string() });
const schema = account.extend({ version: z.literal(1), sealed: z.base64() });
const destination = account.extend({
  secondary: z.string().default(''),
  proxy: z.string().default(''),
});
const secret = destination.extend({ password: z.string() });

/** At most one password, in a file apart from the settings, which people copy and send. */
export class SavedPassword {
  readonly #path: string;
  /** Whose password the file held when this copy last looked. */
  #seen: Account | null = null;

  constructor(
    folder: string,
    private readonly keychain: Keychain,
  ) {
    this.#path = join(folder, 'password.json');
  }

  /** Read without the keychain, which might ask the user to unlock it. */
  async account(): Promise<Account | null> {
    return (this.#seen = await this.#storedAccount());
  }

  /** Null unless it was saved for just this destination, and can still be opened. */
  async passwordFor(to: Destination): Promise<string | null> {
    try {
      const { sealed } = schema.parse(await this.#read());
      const { password, ...savedFor } = secret.parse(
        JSON.parse(await this.keychain.decrypt(Buffer.from(sealed, 'base64'))),
      );
      if (!isDeepStrictEqual(savedFor, destination.parse(to))) return null;
      this.#seen = account.parse(to);
      return password;
    } catch {
      return null;
    }
  }

  /** The destination is sealed with it, so that no edit to the file or the form can redirect it. */
  async save(to: Destination, password: string): Promise<void> {
    const { server, id } = to;
    const sealed = await this.keychain.encrypt(JSON.stringify(secret.parse({ ...to, password })));
    const stored = { version: 1, server, id, sealed: sealed.toString('base64') };
    await writeJsonFile(this.#path, stored).catch((error: unknown) => {
      throw notSaved(error, 'You will be asked for it next time.');
    });
    this.#seen = { server, id };
  }

  /** Leaves a password that another copy has since remembered for someone else. */
  async forget(): Promise<void> {
    const stored = await this.#storedAccount();
    if (!stored || isDeepStrictEqual(stored, this.#seen)) await rm(this.#path, { force: true });
  }

  async #storedAccount(): Promise<Account | null> {
    return account.safeParse(await this.#read()).data ?? null;
  }

  #read(): Promise<unknown> {
    return readJsonFile(this.#path).then(
      ({ value }) => value,
      () => null,
    );
  }
}

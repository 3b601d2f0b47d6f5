import { EventEmitter } from 'node:events';
import { FailureError, isFailure } from '@common/failure';
import type { CookieJar } from 'tough-cookie';
import { PasswordCredentials, type Credentials } from '../finesse/credentials';
import { authModeOf, readGrant, tokenUrl } from '../finesse/sign-on';
import type { Dialer } from '../net/dialer';
import type { HttpClient } from '../net/http-client';
import { unlessAborted } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import type { Cluster } from './cluster';
import { Tokens } from './tokens';

export interface SignOnResult {
  /** What the token endpoint answered in the end. */
  text: string;
  /** All that were set on the way, which a refresh needs. */
  cookies: CookieJar;
}

/** Opens `url`, and shows the identity provider's pages that it leads to. */
export type SignOnPrompt = (url: URL, dialer: Dialer, signal: AbortSignal) => Promise<SignOnResult>;

/** Settles, once in a shift, whether the user signs in by password or by single sign-on. */
export class Identity extends EventEmitter<{ lapsing: [remainingMs: number] }> {
  /** Known once the credentials are. */
  usesSignOn = false;
  readonly #lifetime = new Scope();
  #credentials: Promise<Credentials> | undefined;
  #chosen: Credentials | undefined;

  constructor(private readonly cluster: Cluster) {
    super();
  }

  /** `systemMode` is SystemInfo's, or null where even that cannot be read without credentials. */
  credentials(http: HttpClient, systemMode: string | null): Promise<Credentials> {
    this.#credentials ??= this.#choose(http, systemMode).catch((error: unknown) => {
      // Only trouble with this node is a reason to ask again at the other.
      if (!isFailure(error, 'sign-on-failed')) this.#credentials = undefined;
      throw error;
    });
    return this.#credentials;
  }

  get refusals(): number {
    return this.#chosen?.refusals ?? 0;
  }

  usePassword(password: string): void {
    if (this.#chosen instanceof PasswordCredentials) this.#chosen.password = password;
  }

  close(): void {
    this.#lifetime.close();
  }

  async #choose(http: HttpClient, systemMode: string | null): Promise<Credentials> {
    const { form, password, promptSignOn, dialer } = this.cluster.options;
    const mode = await authModeOf(http, systemMode, form.id);
    // A password typed out of habit is the identity provider's, and is not sent to Finesse.
    if (!(mode === null ? form.singleSignOn : mode === 'SSO')) {
      if (!form.singleSignOn) return (this.#chosen = new PasswordCredentials(form.id, password));
      throw failed('This account has no single sign-on. Untick it, and enter your password.');
    }
    if (!promptSignOn) {
      throw failed('This account uses single sign-on, which needs Floorwatch’s own window.');
    }
    this.usesSignOn = true;
    const { signal } = this.#lifetime;
    const prompt = promptSignOn(tokenUrl(http.origin, form.id), dialer, signal);
    const { text, cookies } = await unlessAborted(prompt, signal);
    const onLapsing = (ms: number): void => void this.emit('lapsing', ms);
    return (this.#chosen = new Tokens(this.cluster, readGrant(text), cookies, signal, onLapsing));
  }
}

function failed(message: string): FailureError {
  return new FailureError('sign-on-failed', message);
}

/** What proves who the user is: a password, or single sign-on's tokens. */
export interface Credentials {
  /** A login name is good for reading the User, after which the loginId takes its place. */
  id: string;
  /** How many requests in a row were answered with a 401 that may count towards a lockout. */
  refusals: number;
  /** The password or a live token, as XMPP takes it. */
  secret(): Promise<string>;
  authorization(secret: string): string;
  /** Where a refused secret can be replaced, this resolves once it has been. */
  replace?(refused: string): Promise<void>;
}

export class PasswordCredentials implements Credentials {
  refusals = 0;

  constructor(
    public id: string,
    public password: string,
  ) {}

  async secret(): Promise<string> {
    return this.password;
  }

  authorization(secret: string): string {
    return `Basic ${Buffer.from(`${this.id}:${secret}`).toString('base64')}`;
  }
}

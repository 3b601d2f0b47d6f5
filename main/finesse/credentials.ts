/** What proves who the user is: a password, or single sign-on's tokens. */
export interface Credentials {
  /** A login name is good for reading the User, after which the loginId takes its place. */
  id: string;
  /** The password or a live token, as XMPP takes it. */
  secret(): Promise<string>;
  authorization(secret: string): string;
  /** Where a refused secret can be replaced, this resolves once it has been. */
  replace?(refused: string): Promise<void>;
}

export function passwordCredentials(id: string, password: string): Credentials {
  return {
    id,
    secret: async () => password,
    authorization(secret) {
      return `Basic ${Buffer.from(`${this.id}:${secret}`).toString('base64')}`;
    },
  };
}

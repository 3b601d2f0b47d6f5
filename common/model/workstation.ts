/** What the machine's policy file can preset, and lock. */
export const LOCKABLE = ['servers', 'certificates', 'proxy', 'alertRules', 'pops'] as const;
export type Lockable = (typeof LOCKABLE)[number];

/** What this computer offers and allows. */
export interface Workstation {
  locked: Lockable[];
  /** Whether a password can be remembered here. */
  hasKeychain: boolean;
  /** Whose password is remembered. With an empty one, `signIn` uses it for them. */
  rememberedAccount: { server: string; id: string } | null;
  /** Null where the host cannot arrange it. */
  startsAtLogin: boolean | null;
  /** From a `tel:` link, until the dial pad has taken it. */
  linkedNumber: string | null;
  /** Where a screen pop may go unasked: the policy's hosts, and the user's unless locked. */
  popHosts: { preset: string[]; own: string[] };
}

export const PLAIN_WORKSTATION: Workstation = {
  locked: [],
  hasKeychain: false,
  rememberedAccount: null,
  startsAtLogin: null,
  linkedNumber: null,
  popHosts: { preset: [], own: [] },
};

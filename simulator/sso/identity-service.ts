import type { Centre } from '../centre/centre';
import { isSupervisor, type Agent } from '../centre/model';
import { Tickets } from './tickets';

/** Real tokens are long, which is hard on a client that takes one for a password. */
const TOKEN_BYTES = 600;

/** A browser's journey from a node to the identity provider and back. */
export interface Journey {
  /** The `cc_username`, which need not be who then signs in. */
  asked: string;
  nodeOrigin: string;
  /** The path and query to end at. */
  returnTo: string;
}

export interface Arrival extends Journey {
  user: Agent;
}

export interface Tokens {
  user: Agent;
  token: string;
  refreshToken: string;
  lifeSeconds: number;
}

/** The form of a refresh, which waits here while its client is sent for a node's cookie. */
export interface RefreshForm {
  token: string;
  refreshToken: string;
}

/** One sign-in, and every access token that has come of it. */
interface Grant {
  user: Agent;
  tokens: Set<string>;
}

/** What both nodes and the identity provider know of single sign-on. */
export class IdentityService {
  readonly counts = { prompts: 0, refreshes: 0 };
  readonly journeys: Tickets<Journey>;
  readonly waitingRefreshes: Tickets<RefreshForm>;
  readonly codes: Tickets<Arrival>;
  readonly nodeSessions: Tickets<Arrival>;
  readonly providerSessions: Tickets<Agent>;
  private readonly accessTokens: Tickets<Agent>;
  private readonly refreshTokens: Tickets<Grant>;
  private readonly hybridUsers: (Agent | undefined)[];

  constructor(private readonly centre: Centre) {
    const { clock } = centre;
    this.journeys = new Tickets(clock);
    this.waitingRefreshes = new Tickets(clock);
    this.codes = new Tickets(clock);
    this.nodeSessions = new Tickets(clock);
    this.providerSessions = new Tickets(clock);
    this.accessTokens = new Tickets(clock, TOKEN_BYTES);
    this.refreshTokens = new Tickets(clock, TOKEN_BYTES);
    const accounts = [...centre.agents.values()].filter(({ simulated }) => !simulated);
    this.hybridUsers = [accounts.find(isSupervisor), accounts.find((user) => !isSupervisor(user))];
  }

  serves(user: Agent | undefined): boolean {
    const { auth } = this.centre.deployment;
    return auth === 'sso' || (auth === 'hybrid' && !!user && this.hybridUsers.includes(user));
  }

  userOf(token: string): Agent | undefined {
    return this.accessTokens.find(token);
  }

  grant(user: Agent): Tokens {
    const grant = { user, tokens: new Set<string>() };
    return this.nextToken(grant, this.newRefreshToken(grant));
  }

  /** The access token may have expired, but must be of the same sign-in as the refresh token. */
  refresh(user: Agent | undefined, { token, refreshToken }: RefreshForm): Tokens | undefined {
    const grant = this.refreshTokens.find(refreshToken);
    if (!grant?.tokens.has(token) || grant.user !== user) return undefined;
    this.counts.refreshes++;
    if (!this.centre.deployment.quirks.rotateRefreshTokens)
      return this.nextToken(grant, refreshToken);
    this.refreshTokens.take(refreshToken);
    return this.nextToken(grant, this.newRefreshToken(grant));
  }

  /** Cookies go too, so that everyone has to answer the prompt again. */
  revokeAll(): void {
    const { accessTokens, refreshTokens, codes, nodeSessions, providerSessions } = this;
    for (const tickets of [accessTokens, refreshTokens, codes, nodeSessions, providerSessions]) {
      tickets.clear();
    }
  }

  private newRefreshToken(grant: Grant): string {
    return this.refreshTokens.issue(grant, this.centre.deployment.quirks.refreshTokenLifeSeconds);
  }

  private nextToken({ user, tokens }: Grant, refreshToken: string): Tokens {
    const lifeSeconds = this.centre.deployment.quirks.tokenLifeSeconds;
    const token = this.accessTokens.issue(user, lifeSeconds);
    tokens.add(token);
    return { user, token, refreshToken, lifeSeconds };
  }
}

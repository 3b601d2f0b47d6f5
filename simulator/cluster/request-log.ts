import type { Clock } from '../runtime/clock';

const KEPT = 20_000;

export interface LoggedRequest {
  at: number;
  node: string;
  kind: 'rest' | 'bosh' | 'ping' | 'xmpp-auth' | 'sso' | 'proxy';
  method?: string;
  path?: string;
  userId?: string;
  requestId?: string;
  /** The state or the requestedAction that was asked for. */
  action?: string;
  status?: number;
  mechanism?: string;
}

/** The latest requests that reached either node. It is given no passwords and no bodies. */
export class RequestLog {
  private entries: LoggedRequest[] = [];

  constructor(private readonly clock: Clock) {}

  add(entry: Omit<LoggedRequest, 'at'>): void {
    this.entries.push({ at: this.clock.now(), ...entry });
    if (this.entries.length === 2 * KEPT) this.entries = this.latest();
  }

  latest(): LoggedRequest[] {
    return this.entries.slice(-KEPT);
  }
}

import { randomBytes } from 'node:crypto';
import { SECOND, type Clock } from '../runtime/clock';

/** Secrets that stand for something until they expire: tokens, cookies and codes. */
export class Tickets<T> {
  private readonly issued = new Map<string, { value: T; expires: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly bytes = 24,
  ) {}

  issue(value: T, lifeSeconds: number): string {
    const secret = randomBytes(this.bytes).toString('base64url');
    this.issued.set(secret, { value, expires: this.clock.now() + lifeSeconds * SECOND });
    return secret;
  }

  find(secret: string | null | undefined): T | undefined {
    const ticket = this.issued.get(secret ?? '');
    return ticket && this.clock.now() < ticket.expires ? ticket.value : undefined;
  }

  /** Finds a ticket, which is then no more. */
  take(secret: string | null | undefined): T | undefined {
    const value = this.find(secret);
    this.issued.delete(secret ?? '');
    return value;
  }

  clear(): void {
    this.issued.clear();
  }
}

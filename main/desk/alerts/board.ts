import { FailureError } from '@common/failure';
import type { Alert } from '@common/model/alert';
import type { OversightContext } from '../oversight-context';
import { Deadlines } from './deadlines';

export type Finding = Omit<Alert, 'id' | 'snoozedUntil' | 'announce'>;

/** The alerts that stand: which are announced, and which snoozed. */
export class Board {
  readonly #snoozes: Deadlines;
  #isQuiet = false;

  constructor(private readonly context: OversightContext) {
    this.#snoozes = new Deadlines(context, (id) => this.snooze(id, 0));
  }

  get(id: string): Alert | undefined {
    return this.context.store.tables.alerts.get(id);
  }

  /** Raises the alert, brings it up to date or, with no finding, clears it. */
  show(id: string, finding: Finding | undefined): void {
    const { alerts } = this.context.store.tables;
    const standing = alerts.get(id);
    if (finding) {
      const { snoozedUntil = null, announce = !this.#isQuiet } = standing ?? {};
      alerts.put({ ...finding, id, snoozedUntil, announce });
      if (standing?.urgency === 'warning' && finding.urgency === 'critical') this.renew(id);
    } else if (standing) {
      this.#snoozes.set(id, Infinity);
      alerts.remove(id);
    }
  }

  /** The alert has grown worse, which neither a snooze nor an earlier announcement covers. */
  renew(id: string): void {
    const { store } = this.context;
    const alert = this.get(id);
    if (!alert || this.#isQuiet) return;
    // A window announces when it sees the flag turn true.
    store.tables.alerts.put({ ...alert, announce: false });
    store.flush();
    this.snooze(id, 0);
  }

  /** What `review` raises is listed but not announced: it is news to us, and not new. */
  quietly(review: () => void): void {
    this.#isQuiet = true;
    review();
    this.#isQuiet = false;
  }

  snooze(id: string, minutes: number): void {
    const { store, serverNow } = this.context;
    const alert = this.get(id);
    if (!alert) throw new FailureError('not-found', 'This no longer needs attention.');
    const snoozedUntil = minutes ? serverNow() + minutes * 60_000 : null;
    const announce = !minutes && store.values.connection.status === 'online';
    this.#snoozes.set(id, snoozedUntil ?? Infinity);
    store.tables.alerts.put({ ...alert, snoozedUntil, announce });
  }
}

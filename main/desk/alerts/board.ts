import { FailureError } from '@common/failure';
import type { Alert } from '@common/model/alert';
import type { OversightContext } from '../oversight-context';
import { Deadlines } from './deadlines';
import { Snoozes } from './snoozes';

export type Finding = Omit<Alert, 'id' | 'snoozedUntil' | 'announce'>;

/** The alerts that stand: which are announced, and which snoozed. */
export class Board {
  readonly #snoozes: Snoozes;
  readonly #snoozeEnds: Deadlines;
  #isQuiet = false;

  constructor(private readonly context: OversightContext) {
    this.#snoozes = new Snoozes(context);
    this.#snoozeEnds = new Deadlines(context, (id) => this.#wake(id));
  }

  get(id: string): Alert | undefined {
    return this.context.store.tables.alerts.get(id);
  }

  /** Raises the alert, brings it up to date or, with no finding, clears it. */
  show(id: string, finding: Finding | undefined): void {
    const { alerts } = this.context.store.tables;
    const standing = alerts.get(id);
    if (standing && finding) {
      alerts.put({ ...standing, ...finding });
      const isWorse = standing.urgency === 'warning' && finding.urgency === 'critical';
      if (isWorse && !this.#snoozes.endFor(id, finding)) this.renew(id);
    } else if (finding) {
      const snoozedUntil = this.#snoozes.endFor(id, finding);
      this.#snoozeEnds.set(id, snoozedUntil ?? Infinity);
      alerts.put({ ...finding, id, snoozedUntil, announce: !this.#isQuiet && !snoozedUntil });
    } else if (standing) {
      this.#snoozeEnds.set(id, Infinity);
      alerts.remove(id);
    }
  }

  /** The trouble is over, so a snooze does not cover the next. */
  forgetSnooze(id: string): void {
    this.#snoozes.remove(id);
  }

  /** The alert has grown worse, which neither a snooze nor an earlier announcement covers. */
  renew(id: string): void {
    const { store } = this.context;
    const alert = this.get(id);
    if (!alert || this.#isQuiet) return;
    // A window announces when it sees the flag turn true.
    store.tables.alerts.put({ ...alert, announce: false });
    store.flush();
    this.#wake(id);
  }

  /** What `review` raises is listed but not announced: it is news to us, and not new. */
  quietly(review: () => void): void {
    this.#isQuiet = true;
    review();
    this.#isQuiet = false;
  }

  /** Zero minutes ends a snooze. */
  async snooze(id: string, minutes: number): Promise<void> {
    const { store, serverNow } = this.context;
    const alert = this.get(id);
    if (!alert) throw new FailureError('not-found', 'This no longer needs attention.');
    if (!minutes) return this.#wake(id);
    const snoozedUntil = serverNow() + minutes * 60_000;
    this.#snoozeEnds.set(id, snoozedUntil);
    store.tables.alerts.put({ ...alert, snoozedUntil, announce: false });
    await this.#snoozes.add(alert, snoozedUntil);
  }

  #wake(id: string): void {
    const { store } = this.context;
    const alert = this.get(id);
    const announce = store.values.connection.status === 'online';
    this.#snoozes.remove(id);
    this.#snoozeEnds.set(id, Infinity);
    if (alert) store.tables.alerts.put({ ...alert, snoozedUntil: null, announce });
  }
}

import type { Alert, Snooze } from '@common/model/alert';
import type { OversightContext } from '../oversight-context';

/** The user's snoozes on this server, which are saved so that they outlast a restart. */
export class Snoozes {
  readonly #byAlertId: Map<string, Snooze>;

  constructor(private readonly context: OversightContext) {
    const { snoozes } = context.choices.current;
    this.#byAlertId = new Map(snoozes.map((snooze) => [snooze.alertId, snooze]));
  }

  /** When the snooze ends, if there is one for this same cause at this urgency or a higher one. */
  endFor(alertId: string, alert: Pick<Alert, 'subject' | 'since' | 'urgency'>): number | null {
    const snooze = this.#byAlertId.get(alertId);
    if (!snooze || snooze.until <= this.context.serverNow()) return null;
    // Finesse does not say when a queue's trouble began, so a restart finds it anew.
    const isSameCause = alert.subject.type === 'queue' || alert.since <= snooze.from;
    const isWorse = snooze.urgency === 'warning' && alert.urgency === 'critical';
    return isSameCause && !isWorse ? snooze.until : null;
  }

  /** Takes effect at once, and rejects if it could not also be saved. */
  add({ id: alertId, urgency }: Alert, until: number): Promise<void> {
    const snooze = { alertId, urgency, from: this.context.serverNow(), until };
    this.#byAlertId.set(alertId, snooze);
    return this.#save(alertId, [snooze]);
  }

  remove(alertId: string): void {
    // One that stays in the file runs out by itself.
    if (this.#byAlertId.delete(alertId)) this.#save(alertId, []).catch(() => undefined);
  }

  #save(alertId: string, added: Snooze[]): Promise<void> {
    const now = this.context.serverNow();
    return this.context.choices.change(({ snoozes }) => ({
      snoozes: [
        ...snoozes.filter((each) => each.alertId !== alertId && each.until > now),
        ...added,
      ],
    }));
  }
}

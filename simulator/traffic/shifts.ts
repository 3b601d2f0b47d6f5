import type { Centre } from '../centre/centre';
import type { Agent, Rest } from '../centre/model';
import {
  asConfigured,
  BREAK,
  END_OF_SHIFT,
  FOLLOW_UP,
  LUNCH,
  MEETING,
  TRAINING,
} from '../centre/reasons';
import { signIn } from '../centre/sign-in';
import { moveTo } from '../centre/states';
import { Alarms, MINUTE } from '../runtime/clock';
import type { Random } from '../runtime/random';

const MEAN_STINT_MS = 50 * MINUTE;
const SHORTEST_STINT_MS = 5 * MINUTE;

/** Why agents stop taking calls, listed as often as it happens, and for how many minutes. */
const ABSENCES = [
  ...Array.from({ length: 5 }, () => ({ reason: BREAK, minutes: 8 })),
  ...Array.from({ length: 4 }, () => ({ reason: FOLLOW_UP, minutes: 5 })),
  { reason: LUNCH, minutes: 30 },
  { reason: MEETING, minutes: 15 },
  { reason: TRAINING, minutes: 20 },
  { reason: END_OF_SHIFT, minutes: 60 },
];
/** After a missed call or a supervisor's order. */
const OTHER_ABSENCE_MINUTES = 4;

/** The share of the day that the figures above leave for calls. */
export const AVAILABILITY = 0.79;

/** Sends simulated agents on breaks and home, and brings them back. */
export class Shifts {
  private readonly leaving: Alarms<Agent>;
  private readonly returning: Alarms<Agent>;

  constructor(
    private readonly centre: Centre,
    private readonly random: Random,
  ) {
    this.leaving = new Alarms(centre.clock);
    this.returning = new Alarms(centre.clock);
    centre.on('agent', (agent) => {
      if (agent.simulated) this.plan(agent);
    });
  }

  /** An absence that began before the simulator started. */
  resumeAbsence(agent: Agent, kind: 'NOT_READY' | 'LOGOUT'): void {
    const { reason, minutes } = this.random.pick(
      ABSENCES.filter((a) => a.reason.category === kind),
    );
    moveTo(this.centre, agent, { state: kind, reason: asConfigured(this.centre, reason) });
    agent.stateChangeTime -= Math.round(this.random.next() * minutes * MINUTE);
    this.plan(agent);
  }

  private plan(agent: Agent): void {
    const { centre, random } = this;
    if (agent.state === 'NOT_READY' || agent.state === 'LOGOUT') {
      const usual = ABSENCES.find(({ reason }) => reason.id === agent.reason?.id);
      const awayMs =
        (usual?.minutes ?? OTHER_ABSENCE_MINUTES) * MINUTE * (0.6 + 0.8 * random.next());
      const leftMs = agent.stateChangeTime + awayMs - centre.clock.now();
      this.leaving.cancel(agent);
      this.returning.set(agent, Math.max(leftMs, MINUTE * random.next()), () =>
        this.comeBack(agent),
      );
      return;
    }
    this.returning.cancel(agent);
    if (!agent.pending && !this.leaving.has(agent)) {
      const stintMs = SHORTEST_STINT_MS + random.exponential(MEAN_STINT_MS - SHORTEST_STINT_MS);
      this.leaving.set(agent, stintMs, () => this.leave(agent));
    }
  }

  private leave(agent: Agent): void {
    const { reason } = this.random.pick(ABSENCES);
    const absence: Rest = { state: reason.category, reason: asConfigured(this.centre, reason) };
    if (!agent.pending) moveTo(this.centre, agent, absence);
  }

  private comeBack(agent: Agent): void {
    if (agent.state === 'LOGOUT') {
      // Somebody may have borrowed the desk.
      if (this.centre.signedIn.has(agent.phone)) {
        return this.returning.set(agent, MINUTE, () => this.comeBack(agent));
      }
      signIn(this.centre, agent, agent.phone);
    }
    moveTo(this.centre, agent, { state: 'READY' });
  }
}

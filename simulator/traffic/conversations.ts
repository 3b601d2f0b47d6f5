import { answer, drop, endWrapUp, hangUp, hold, offer, retrieve } from '../centre/calls';
import type { Centre } from '../centre/centre';
import { holders, type Agent, type Caller, type Dialog, type Participant } from '../centre/model';
import { SYSTEM_CODES, systemReason } from '../centre/reasons';
import { MINUTE, SECOND } from '../runtime/clock';
import type { Random } from '../runtime/random';

const RING_NO_ANSWER_MS = 20 * SECOND;
const SHORTEST_TALK_MS = MINUTE;
const MEAN_TALK_MS = 4.5 * MINUTE;
/** A call outlasts the start of a monitor or barge by this much, so that both can be tried. */
const SUPERVISED_FOR_MS = MINUTE;

/** Ring, talk and wrap-up together. */
export const MEAN_HANDLING_MS = MEAN_TALK_MS + 35 * SECOND;

/** Plays routed calls out: the caller's part always, and the agent's if the agent is simulated. */
export class Conversations {
  private readonly ringing = new WeakSet<Dialog>();
  private readonly talking = new WeakSet<Dialog>();

  constructor(
    private readonly centre: Centre,
    private readonly random: Random,
  ) {
    centre.on('dialog', (_holder, _verb, dialog) => {
      if (dialog.state === 'ACTIVE' && !this.talking.has(dialog)) {
        if (this.ringing.delete(dialog) || isLeftToStaff(dialog)) this.talk(dialog);
      }
    });
    centre.on('agent', (agent) => {
      if (agent.simulated && agent.state.startsWith('WORK')) this.wrapUp(agent);
    });
  }

  ring(agent: Agent, caller: Caller): void {
    const { centre, random } = this;
    const [dialog, leg] = offer(centre, agent, caller);
    this.ringing.add(dialog);
    const answers = agent.simulated && random.chance(0.99);
    centre.clock.after(answers ? random.between(2 * SECOND, 7 * SECOND) : RING_NO_ANSWER_MS, () => {
      if (leg.state !== 'ALERTING') return;
      if (answers) return answer(centre, dialog);
      const code = SYSTEM_CODES[centre.deployment.platform].ringNoAnswer;
      agent.pending ??= { state: 'NOT_READY', reason: systemReason('NOT_READY', code) };
      drop(centre, dialog, leg);
    });
  }

  /** A call that was already under way when the simulator started. */
  resume(agent: Agent, caller: Caller): Dialog {
    const [dialog] = offer(this.centre, agent, caller);
    this.ringing.add(dialog);
    answer(this.centre, dialog);
    agent.stateChangeTime = caller.since;
    for (const leg of dialog.participants) leg.startTime = leg.stateChangeTime = caller.since;
    return dialog;
  }

  private talk(dialog: Dialog): void {
    const { centre, random } = this;
    this.talking.add(dialog);
    const talkMs = SHORTEST_TALK_MS + random.exponential(MEAN_TALK_MS - SHORTEST_TALK_MS);
    centre.clock.after(talkMs, () => this.finish(dialog));
    const leg = dialog.participants.find(({ agent }) => agent?.simulated);
    if (leg && random.chance(0.35)) {
      centre.clock.after(talkMs * random.next(), () => this.holdAWhile(dialog, leg));
    }
  }

  private holdAWhile(dialog: Dialog, leg: Participant): void {
    const { centre, random } = this;
    if (leg.state !== 'ACTIVE' || dialog.supervisedAt !== undefined) return;
    hold(centre, dialog, leg);
    centre.clock.after(15 * SECOND + random.exponential(35 * SECOND), () => {
      if (leg.state === 'HELD') retrieve(centre, dialog, leg);
    });
  }

  private finish(dialog: Dialog): void {
    const { clock } = this.centre;
    const owedMs = (dialog.supervisedAt ?? -Infinity) + SUPERVISED_FOR_MS - clock.now();
    if (owedMs >= 1) clock.after(owedMs, () => this.finish(dialog));
    else hangUp(this.centre, dialog);
  }

  private wrapUp(agent: Agent): void {
    const { centre, random } = this;
    for (const [dialog, leg] of agent.legs) {
      centre.clock.after(8 * SECOND + random.exponential(22 * SECOND), () => {
        if (leg.state === 'WRAP_UP') endWrapUp(centre, dialog, leg);
      });
    }
  }
}

/** A call that an account has handed over would otherwise never end. */
function isLeftToStaff(dialog: Dialog): boolean {
  const handedOver = dialog.callType === 'TRANSFER' || dialog.callType === 'CONFERENCE';
  return handedOver && holders(dialog).every(({ simulated }) => simulated);
}

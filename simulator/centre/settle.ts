import type { Centre } from './centre';
import {
  isLive,
  isReservation,
  ownLegs,
  queueOf,
  type Agent,
  type AgentState,
  type ParticipantState,
  type Rest,
} from './model';
import { CCX_NON_QUEUE_CALL, CCX_OFF_HOOK, systemReason } from './reasons';

const OFF_HOOK: ParticipantState[] = ['INITIATING', 'INITIATED', 'FAILED', 'ACTIVE'];

/** The state that the agent's calls impose, if any. */
export function callState(centre: Centre, agent: Agent): AgentState | undefined {
  // On CCX only queue calls count, so a supervisor who monitors stays NOT_READY.
  const legs = ownLegs(agent).filter(([dialog, leg]) => !centre.isCcx || queueOf(dialog, leg));
  if (legs.some(([dialog]) => isReservation(dialog))) return 'RESERVED_OUTBOUND_PREVIEW';
  const states = legs.map(([, leg]) => leg.state);
  if (states.some((state) => OFF_HOOK.includes(state))) return 'TALKING';
  if (states.includes('HELD')) return centre.isCcx ? 'TALKING' : 'HOLD';
  const reserves = agent.rest.state === 'READY' || legs.some(([dialog]) => dialog.queue);
  if (states.includes('ALERTING') && reserves) return 'RESERVED';
  if (!states.includes('WRAP_UP')) return undefined;
  return !centre.isCcx && (agent.pending ?? agent.rest).state === 'READY' ? 'WORK_READY' : 'WORK';
}

/** The state that no call imposes. CCX keeps a READY agent from its queues during another call. */
function restingState(agent: Agent): Rest {
  const [, leg] = ownLegs(agent)[0] ?? [];
  if (!leg || agent.rest.state !== 'READY') return agent.rest;
  const code = leg.role === 'originator' ? CCX_OFF_HOOK : CCX_NON_QUEUE_CALL;
  return { state: 'NOT_READY', reason: systemReason('NOT_READY', code) };
}

/**
 * Derives the agent's state from their calls and from what they asked for, and announces a change.
 * Nothing else writes `state`. A request is announced `always`, even if it changed nothing.
 */
export function settle(centre: Centre, agent: Agent, announce?: 'always'): void {
  const idle = ownLegs(agent).length === 0;
  const pendingApplies = idle && agent.pending !== undefined;
  if (idle) {
    agent.rest = agent.pending ?? agent.rest;
    agent.pending = undefined;
  }

  const imposed = callState(centre, agent);
  const { state, reason } = imposed ? { state: imposed, reason: undefined } : restingState(agent);
  const changed = state !== agent.state || reason?.id !== agent.reason?.id;
  if (changed) {
    agent.state = state;
    agent.reason = reason;
    agent.stateChangeTime = centre.clock.now();
  }
  if (state === 'LOGOUT') {
    centre.signedIn.delete(agent.extension);
    agent.extension = '';
    agent.mobileAgent = undefined;
    agent.activeDeviceId = undefined;
  }

  const wasBusy = agent.isBusy ?? false;
  agent.isBusy =
    centre.isCcx && ownLegs(agent).some(([, leg]) => leg.role === 'originator' && isLive(leg));

  if (changed || pendingApplies || announce || agent.isBusy !== wasBusy)
    centre.emit('agent', agent);
  if (idle) centre.emit('idle', agent);
}

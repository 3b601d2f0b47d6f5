import type { Centre } from './centre';
import { ownLegs, type Agent, type AgentState } from './model';

/** The state that the agent's calls impose, if any. */
export function callState(centre: Centre, agent: Agent): AgentState | undefined {
  // On CCX only queue calls count, so a supervisor who monitors stays NOT_READY.
  const states = ownLegs(agent)
    .filter(([dialog]) => !centre.isCcx || dialog.queue)
    .map(([, leg]) => leg.state);
  if (states.includes('ACTIVE')) return 'TALKING';
  if (states.includes('HELD')) return centre.isCcx ? 'TALKING' : 'HOLD';
  if (states.includes('ALERTING')) return 'RESERVED';
  if (!states.includes('WRAP_UP')) return undefined;
  return !centre.isCcx && (agent.pending ?? agent.rest).state === 'READY' ? 'WORK_READY' : 'WORK';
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
  const state = imposed ?? agent.rest.state;
  const reason = imposed ? undefined : agent.rest.reason;
  const changed = state !== agent.state || reason?.id !== agent.reason?.id;
  if (changed) {
    agent.state = state;
    agent.reason = reason;
    agent.stateChangeTime = centre.clock.now();
  }
  if (state === 'LOGOUT') {
    centre.signedIn.delete(agent.extension);
    agent.extension = '';
  }

  if (changed || pendingApplies || announce) centre.emit('agent', agent);
  if (idle) centre.emit('idle', agent);
}

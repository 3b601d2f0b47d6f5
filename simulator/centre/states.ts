import { endWrapUp } from './calls';
import type { Centre } from './centre';
import { invalidState } from './cti-error';
import {
  isLive,
  ownLegs,
  type Agent,
  type AgentState,
  type Rest,
  type RestingState,
} from './model';
import { SYSTEM_CODES, systemReason } from './reasons';
import { settle } from './settle';

/** Moves a signed-in agent, no questions asked: now, or when the call ends. It ends a wrap-up. */
export function moveTo(centre: Centre, agent: Agent, rest: Rest): void {
  if (agent.state === 'NOT_READY' && rest.state === 'NOT_READY') {
    // A change of reason need not wait, even for the non-queue call of a CCX agent.
    agent.rest = rest;
    agent.pending = undefined;
  } else {
    agent.pending = rest;
  }
  const legs = ownLegs(agent);
  const wrappingUp = legs.find(([, leg]) => !isLive(leg));
  if (wrappingUp) endWrapUp(centre, ...wrappingUp);
  else settle(centre, agent, 'always');
}

/** The agent's own request, under the platform's rules. */
export function requestState(centre: Centre, agent: Agent, rest: Rest): void {
  const { isCcx } = centre;
  const onCall = ownLegs(agent).some(([, leg]) => isLive(leg));
  const onQueueCall = onCall && agent.state !== 'NOT_READY';

  if (agent.state === 'LOGOUT') {
    throw invalidState(isCcx ? 1010 : rest.state === 'READY' ? 22 : 257);
  }
  if (rest.state === 'LOGOUT') {
    const allowed = agent.state === 'NOT_READY' || (isCcx && agent.state === 'READY');
    if (!allowed || onCall) throw invalidState(22);
    centre.emit('ownSignOut', agent);
  }
  if (isCcx && onCall && rest.state === 'READY') throw invalidState(onQueueCall ? 265 : 33);
  if (isCcx && onQueueCall && agent.pending) throw invalidState(265);
  moveTo(centre, agent, rest);
}

const MAY_BE_MADE_NOT_READY: AgentState[] = ['READY', 'WORK', 'WORK_READY'];
const MAY_BE_MADE_READY_BY_THE_GUIDE: AgentState[] = ['RESERVED', 'TALKING', 'HOLD'];

export function supervisorMaySet(centre: Centre, agent: Agent, state: RestingState): boolean {
  if (state === 'NOT_READY') return MAY_BE_MADE_NOT_READY.includes(agent.state);
  if (state === 'READY' && centre.deployment.quirks.supervisorReadyRule === 'guide') {
    return MAY_BE_MADE_READY_BY_THE_GUIDE.includes(agent.state);
  }
  return agent.state !== 'LOGOUT';
}

export function setStateAsSupervisor(centre: Centre, agent: Agent, state: RestingState): void {
  if (!supervisorMaySet(centre, agent, state)) throw invalidState(22);
  const codes = SYSTEM_CODES[centre.deployment.platform].supervisor;
  const reason = state === 'READY' ? undefined : systemReason(state, codes[state]);
  moveTo(centre, agent, { state, reason });
}

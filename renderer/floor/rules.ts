// What Finesse lets a supervisor do to an agent. Each obstacle is the reason why not, or null.
import type { CommandInput } from '@common/commands';
import type { Agent, Platform } from '@common/model/agent';

export type ForcedState = CommandInput<'setAgentState'>['state'];

export function forceObstacle(agent: Agent, target: ForcedState, user: Agent): string | null {
  if (agent.id === user.id) return 'Change your own state from the menu at the top.';
  if (agent.state === 'LOGOUT') return 'This agent is signed out.';
  if (target === 'READY' && agent.state === 'READY') return 'This agent is already Ready.';
  if (target === 'NOT_READY' && !['READY', 'WORK', 'WORK_READY'].includes(agent.state)) {
    return agent.state === 'NOT_READY'
      ? 'This agent is already Not ready.'
      : 'Only an agent who is Ready or in wrap-up can be set Not ready. To do it as their call ends, tick them.';
  }
  return null;
}

/** On CCX, an agent stays Not ready during a call that did not come from a queue. */
export function mayBeTalking({ state }: Agent, platform: Platform): boolean {
  return state === 'TALKING' || (platform === 'CCX' && state === 'NOT_READY');
}

export function monitorObstacle(
  agent: Agent,
  { user, platform, onCall }: { user: Agent; platform: Platform; onCall: boolean },
): string | null {
  if (agent.id === user.id) return 'You cannot monitor yourself.';
  if (!mayBeTalking(agent, platform)) return 'Only an agent who is talking can be monitored.';
  if (onCall) return 'End your current call first.';
  // Ready is no obstacle: the user is offered Not ready on the way.
  if (user.state !== 'NOT_READY' && user.state !== 'READY') return 'Go Not ready first.';
  return null;
}

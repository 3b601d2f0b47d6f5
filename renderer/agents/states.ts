import type { Agent, Platform } from '@common/model/agent';
import {
  groupOf,
  reasonLabel,
  STATE_GROUPS,
  stateLabel,
  takesReason,
  type StateGroup,
} from '@common/state-groups';

/** What is said beside the state: its reason, or the state that is to follow and the reason for that. */
export function stateNote(agent: Agent, platform: Platform): string {
  const reason = reasonLabel(agent.reason, platform);
  if (agent.pendingState) {
    const then = `then ${stateLabel(agent.pendingState)}`;
    return reason && agent.pendingState !== 'READY' ? `${then} · ${reason}` : then;
  }
  if (!takesReason(agent.state)) return '';
  // On CCX, an agent who dials a call stays Not ready.
  return [agent.mediaState === 'BUSY' && 'On a call', reason].filter(Boolean).join(' · ');
}

export function countByGroup(agents: Iterable<Agent>): Record<StateGroup, number> {
  const noughts = STATE_GROUPS.map((group) => [group, 0]);
  const counts = Object.fromEntries(noughts) as Record<StateGroup, number>;
  for (const agent of agents) counts[groupOf(agent.state)] += 1;
  return counts;
}

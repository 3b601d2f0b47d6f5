import type { Agent, AgentState, Platform } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';
import { inWords } from '../components/in-words';

/** Finesse's states, as a supervisor thinks of them, in the order of a call's life. */
export const STATE_GROUPS = [
  'reserved',
  'talking',
  'hold',
  'wrap-up',
  'ready',
  'not-ready',
  'unknown',
  'signed-out',
] as const;

export type StateGroup = (typeof STATE_GROUPS)[number];

export const GROUP_LABELS: Record<StateGroup, string> = {
  reserved: 'Reserved',
  talking: 'Talking',
  hold: 'Hold',
  'wrap-up': 'Wrap-up',
  ready: 'Ready',
  'not-ready': 'Not ready',
  unknown: 'Unknown',
  'signed-out': 'Signed out',
};

const GROUPS = new Map<AgentState, StateGroup>([
  ['RESERVED', 'reserved'],
  ['RESERVED_OUTBOUND', 'reserved'],
  ['RESERVED_OUTBOUND_PREVIEW', 'reserved'],
  ['TALKING', 'talking'],
  ['HOLD', 'hold'],
  ['WORK', 'wrap-up'],
  ['WORK_READY', 'wrap-up'],
  ['READY', 'ready'],
  ['NOT_READY', 'not-ready'],
  ['LOGOUT', 'signed-out'],
]);

export function groupOf(state: AgentState): StateGroup {
  return GROUPS.get(state) ?? 'unknown';
}

/** A state from a later Finesse keeps its own name. */
export function stateLabel(state: AgentState): string {
  const group = GROUPS.get(state);
  return group ? GROUP_LABELS[group] : inWords(state) || GROUP_LABELS.unknown;
}

function reasonLabel({ reason }: Agent, platform: Platform): string {
  if (!reason) return '';
  const label = systemReason(platform, reason)?.label ?? reason.label;
  return label || (reason.code && `Reason ${reason.code}`);
}

/** What is said beside the state: its reason, or the state that is to follow and the reason for that. */
export function stateNote(agent: Agent, platform: Platform): string {
  const reason = reasonLabel(agent, platform);
  if (agent.pendingState) {
    const then = `then ${stateLabel(agent.pendingState)}`;
    return reason && agent.pendingState !== 'READY' ? `${then} · ${reason}` : then;
  }
  return agent.state === 'NOT_READY' || agent.state === 'LOGOUT' ? reason : '';
}

export function countByGroup(agents: Iterable<Agent>): Record<StateGroup, number> {
  const noughts = STATE_GROUPS.map((group) => [group, 0]);
  const counts = Object.fromEntries(noughts) as Record<StateGroup, number>;
  for (const agent of agents) counts[groupOf(agent.state)] += 1;
  return counts;
}

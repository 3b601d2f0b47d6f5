import type { AgentState, Platform, ReasonCode } from './model/agent';
import { systemReason } from './system-reasons';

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
  if (group) return GROUP_LABELS[group];
  const words = state.replaceAll('_', ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1) || GROUP_LABELS.unknown;
}

export function reasonLabel(reason: ReasonCode | null, platform: Platform): string {
  if (!reason) return '';
  const label = systemReason(platform, reason)?.label ?? reason.label;
  return label || (reason.code && `Reason ${reason.code}`);
}

/** During a call, an agent's reason belongs to the pending state and not to this one. */
export function takesReason(state: AgentState): boolean {
  return state === 'NOT_READY' || state === 'LOGOUT';
}

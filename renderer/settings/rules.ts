import type { AlertRule } from '@common/model/alert';
import { GROUP_LABELS } from '@common/state-groups';
import { counted } from '../components/in-words';
import { formatLength } from '../time/format';

export const RULE_KINDS: Record<AlertRule['kind'], string> = {
  'time-in-state': 'An agent stays in a state',
  'ring-no-answer': 'An agent is dropped by ring-no-answer',
  'connection-lost': 'An agent is dropped by a lost connection',
  'calls-waiting': 'Too many calls are waiting',
  'longest-wait': 'A caller waits too long',
  'nobody-ready': 'Calls wait with nobody ready',
};

export function describeRule(rule: AlertRule): string {
  const length = 'seconds' in rule ? formatLength(rule.seconds * 1000) : '';
  switch (rule.kind) {
    case 'time-in-state':
      return `${GROUP_LABELS[rule.state]} for over ${length}`;
    case 'ring-no-answer':
      return 'Dropped by ring-no-answer';
    case 'connection-lost':
      return 'Dropped by a lost connection';
    case 'calls-waiting':
      return `${counted(rule.calls, 'call')} or more waiting`;
    case 'longest-wait':
      return `Longest wait over ${length}`;
    case 'nobody-ready':
      return `Calls waiting with nobody ready for ${length}`;
  }
}

/** Every field of every kind, so that changing the kind in the editor loses nothing that was typed. */
export type Draft = Omit<Extract<AlertRule, { kind: 'time-in-state' }>, 'kind'> & {
  kind: AlertRule['kind'];
  queueIds: string[];
  calls: number;
};

export function draftOf(rule?: AlertRule): Draft {
  return {
    id: crypto.randomUUID(),
    kind: 'time-in-state',
    enabled: true,
    urgency: 'warning',
    state: 'not-ready',
    seconds: 900,
    calls: 5,
    teamIds: [],
    queueIds: [],
    reasonCodes: [],
    ...rule,
  };
}

export function ruleOf({
  kind,
  state,
  seconds,
  calls,
  teamIds,
  queueIds,
  reasonCodes,
  ...common
}: Draft): AlertRule {
  switch (kind) {
    case 'time-in-state':
      return {
        ...common,
        kind,
        state,
        seconds,
        teamIds,
        reasonCodes: state === 'not-ready' ? reasonCodes : [],
      };
    case 'ring-no-answer':
    case 'connection-lost':
      return { ...common, kind, teamIds };
    case 'calls-waiting':
      return { ...common, kind, calls, queueIds };
    case 'longest-wait':
    case 'nobody-ready':
      return { ...common, kind, seconds, queueIds };
  }
}

export const LIMITS = {
  minutes: { min: 0, max: 1440 },
  seconds: { min: 0, max: 59 },
  calls: { min: 1, max: 10_000 },
};

export type TypedNumbers = Record<keyof typeof LIMITS, number | ''>;

/** What is wrong with each of the numbers that this rule uses. */
export function numberProblems(
  rule: AlertRule,
  typed: TypedNumbers,
): Partial<Record<keyof TypedNumbers, string>> {
  function problemWith(field: keyof TypedNumbers): string | undefined {
    const value = typed[field];
    const { min, max } = LIMITS[field];
    if (value !== '' && Number.isInteger(value) && value >= min && value <= max) return undefined;
    return `Give a whole number of ${field} from ${min} to ${max.toLocaleString('en-GB')}.`;
  }
  if ('calls' in rule) return { calls: problemWith('calls') };
  if (!('seconds' in rule)) return {};
  const seconds = problemWith('seconds');
  const isTooLong = !seconds && rule.seconds > LIMITS.minutes.max * 60;
  return {
    minutes: isTooLong ? 'Give a time of up to 24 hours.' : problemWith('minutes'),
    seconds,
  };
}

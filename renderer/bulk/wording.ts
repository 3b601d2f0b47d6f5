import type { BulkResult, SettableState } from '@common/model/supervision';
import {
  Ban,
  Check,
  CircleAlert,
  CircleQuestionMark,
  Clock,
  Hourglass,
  Minus,
  Send,
} from '@lucide/vue';
import type { Component } from 'vue';
import { counted } from '../components/in-words';
import type { Tone } from '../components/tone';

/** "Set 3 agents Ready". */
export function describeBulk(state: SettableState, count: number): string {
  const agents = counted(count, 'agent');
  if (state === 'LOGOUT') return `Sign out ${agents}`;
  return `Set ${agents} ${state === 'READY' ? 'Ready' : 'Not ready'}`;
}

/** "Ada, Ben and 3 more". */
export function listNames(names: string[], most: number): string {
  const rest = names.length > most ? [`${names.length - most} more`] : [];
  return new Intl.ListFormat('en-GB').format([...names.slice(0, most), ...rest]);
}

/** What needs a second look comes first. */
export const OUTCOMES: Record<
  BulkResult['outcome'],
  { label: string; tone: Tone; icon: Component }
> = {
  failed: { label: 'Failed', tone: 'danger', icon: CircleAlert },
  unknown: { label: 'Unconfirmed', tone: 'warning', icon: CircleQuestionMark },
  'not-sent': { label: 'Not sent', tone: 'warning', icon: Ban },
  waiting: { label: 'On a call', tone: 'info', icon: Hourglass },
  skipped: { label: 'Skipped', tone: 'neutral', icon: Minus },
  done: { label: 'Done', tone: 'good', icon: Check },
  sending: { label: 'Sending', tone: 'info', icon: Send },
  queued: { label: 'Queued', tone: 'neutral', icon: Clock },
};

import type { Platform } from '@common/model/agent';
import { hasLiveRows, type Values } from '@common/state';
import type { Clock } from '../runtime/clock';
import type { Store } from './store';
import type { UserChoices } from './user-choices';

/** What alerts, history, bulk actions and following share. They see Finesse through the store. */
export interface OversightContext {
  store: Store;
  choices: UserChoices;
  clock: Clock;
  platform: Platform;
  /** Aborts when the shift ends. */
  signal: AbortSignal;
  serverNow(): number;
}

/** Whether this part of the state is being kept current, and so may be acted on. */
export function isLive(values: Values, feed: 'teamsFeed' | 'queuesFeed'): boolean {
  return values.connection.status === 'online' && hasLiveRows(values[feed]);
}

import type { MobileAgent } from '@common/model/agent';
import type { Link } from '../connection/link';
import type { Runtime } from '../runtime/runtime';
import type { PendingCommands } from './pending-commands';
import type { Store } from './store';

/** What the subjects of one shift share. */
export interface ShiftContext {
  store: Store;
  runtime: Runtime;
  commands: PendingCommands;
  /** Empty for someone who only watches, and is signed in to no phone from here. */
  extension: string;
  /** The phone that the user chose, where several share the extension. */
  deviceId: string | undefined;
  mobileAgent: MobileAgent | null;
  /** The newest link. During an outage it is a closed one, on which every request fails at once. */
  link(): Link;
  serverNow(): number;
}

/** Now, or during an outage the last moment that was seen: what ended since is not timed by a guess. */
export function lastSeenAt({ store, serverNow }: ShiftContext): number {
  return store.values.connection.outage?.since ?? serverNow();
}

import type { HostMessage } from '@common/bridge';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';

/** A tab that has stopped reading loses patches, sees the gap when it wakes, and asks afresh. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

const request = z.object({
  id: z.number(),
  command: z.object({ name: z.unknown(), input: z.unknown() }).optional(),
});

/** The bridge over one tab's WebSocket. A request without a command asks for a snapshot. */
export function connectTab(tab: WebSocket, store: Store, dispatch: Dispatch): void {
  const send = (message: HostMessage): void => tab.send(JSON.stringify(message));
  const unsubscribe = store.subscribe((patch) => {
    if (tab.bufferedAmount < MAX_BACKLOG_BYTES) send({ patch });
  });
  tab.on('close', unsubscribe);
  tab.on('error', () => tab.terminate());
  tab.on('message', async (data: Buffer) => {
    try {
      const { id, command } = request.parse(JSON.parse(data.toString()));
      send({ id, reply: command ? await dispatch(command.name, command.input) : store.snapshot() });
    } catch {
      tab.close(1007, 'Not a bridge request');
    }
  });
}

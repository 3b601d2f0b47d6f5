import type { HostMessage } from '@common/bridge';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';
import type { PopOutcome, PopTab, PopTabs } from './pop-tabs';

/** A tab that has stopped reading loses patches, sees the gap when it wakes, and asks afresh. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

const request = z.object({
  id: z.number(),
  command: z.object({ name: z.unknown(), input: z.unknown() }).optional(),
});

const popAnswer = z.object({ isPopOpen: z.boolean() });
const message = z.union([popAnswer, request]);

/** A pop-up blocker lets a page through only in the tab where the user has just clicked. */
const OPENS_A_POP: unknown[] = ['reopenPop', 'openHeldPop'];

/** The bridge over one tab's WebSocket. A request without a command asks for a snapshot. */
export function connectTab(
  tab: WebSocket,
  store: Store,
  dispatch: Dispatch,
  popTabs: PopTabs,
): void {
  const send = (told: HostMessage): void => tab.send(JSON.stringify(told));
  const unsubscribe = store.subscribe((patch) => {
    if (tab.bufferedAmount < MAX_BACKLOG_BYTES) send({ patch });
  });
  // The tab answers its pops in order.
  const unanswered: ((outcome: PopOutcome) => void)[] = [];
  const popTab: PopTab = {
    open(pop) {
      send({ pop });
      return new Promise((resolve) => unanswered.push(resolve));
    },
  };
  // A whole room can see a wallboard.
  if (tab.protocol !== 'wallboard') popTabs.prefer(popTab);

  tab.on('close', () => {
    unsubscribe();
    popTabs.remove(popTab);
    for (const resolve of unanswered) resolve('gone');
  });
  tab.on('error', () => tab.terminate());
  tab.on('message', async (data: Buffer) => {
    try {
      const heard = message.parse(JSON.parse(data.toString()));
      if ('isPopOpen' in heard) return unanswered.shift()?.(heard.isPopOpen ? 'opened' : 'blocked');
      const { id, command } = heard;
      if (OPENS_A_POP.includes(command?.name)) popTabs.prefer(popTab);
      send({ id, reply: command ? await dispatch(command.name, command.input) : store.snapshot() });
    } catch {
      tab.close(1007, 'Not a bridge request');
    }
  });
}

import { postNotice } from '../../desk/notices';
import type { Store } from '../../desk/store';
import { desktopLog } from '../desktop-log';

const NOTICE = {
  id: 'uncaught-error',
  message:
    'Something went wrong inside Floorwatch. If anything looks out of date, restart it. Help, then Save support bundle, saves the details.',
};

/**
 * Electron would show a dialog that stops the main process until someone closes it. Meanwhile no
 * call would ring, and Finesse would sign the agent out.
 */
export function reportUncaughtErrors(store: Store): void {
  let hasTold = false;
  process.on('uncaughtException', (error: unknown) => {
    desktopLog(`Uncaught error: ${(error instanceof Error && error.stack) || String(error)}`);
    // Only once, because sending the notice to the windows may be what throws.
    if (!hasTold) postNotice({ store, serverNow: Date.now }, NOTICE);
    hasTold = true;
  });
}

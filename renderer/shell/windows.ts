import type { CommandInput } from '@common/commands';
import { useDesk } from '../state/desk';

/** Brings a window to the front. In a browser, the only one is this tab. */
export function showWindow(name: CommandInput<'showWindow'>['window']): void {
  if (!useDesk().hasWindows) return window.focus();
  // The window is shown even when Electron cannot clone the reply, and nothing needs that reply.
  window.floorwatch.run('showWindow', { window: name }).catch(() => undefined);
}

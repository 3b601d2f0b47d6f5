import type { CommandInput } from '@common/commands';
import { useDesk } from '../state/desk';

/** Brings a window to the front. In a browser, the only one is this tab. */
export function showWindow(name: CommandInput<'showWindow'>['window']): void {
  if (useDesk().hasWindows) void window.floorwatch.run('showWindow', { window: name });
  else window.focus();
}

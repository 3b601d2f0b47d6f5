import type { CommandInput } from '@common/commands';
import { useDesk } from '../state/desk';

/** Brings a window to the front. In a browser, the wallboard is a new tab and the rest are this one. */
export function showWindow(name: CommandInput<'showWindow'>['window']): void {
  if (useDesk().hasWindows || name === 'wallboard')
    void window.floorwatch.run('showWindow', { window: name });
  else window.focus();
}

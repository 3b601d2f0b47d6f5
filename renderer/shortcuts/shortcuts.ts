import { participantAt, type CallControl } from '@common/model/dialog';
import { useEventListener } from '@vueuse/core';
import { useOwnState } from '../agents/own-state';
import { useCallControls } from '../calls/controls';
import { useChannels } from '../channels/channels';
import type { ScreenId } from '../shell/screens';
import { useDesk } from '../state/desk';

/** Browsers keep most letters with Ctrl+Shift, and Ctrl+Alt is AltGr, so these are digits. */
export const MODIFIERS = 'Ctrl+Shift';

type Shortcut = { label: string; digit: number } & (
  | /** The first of these that a call offers. */ { controls: CallControl[] }
  | { state: 'READY' | 'NOT_READY' }
);

export const SHORTCUTS: Shortcut[] = [
  { label: 'Answer', digit: 1, controls: ['ANSWER', 'ACCEPT'] },
  { label: 'Hold or retrieve', digit: 2, controls: ['HOLD', 'RETRIEVE'] },
  { label: 'End', digit: 3, controls: ['DROP'] },
  { label: 'Ready', digit: 4, state: 'READY' },
  { label: 'Not ready', digit: 5, state: 'NOT_READY' },
];

/** What goes with K and A: Cmd on a Mac. */
export const COMMAND_KEY = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';

interface ShortcutGroup {
  heading: string;
  /** Listed only for those who have this screen. */
  screen?: ScreenId;
  keys: [key: string, action: string][];
}

/** Every key, as the list shows them. */
export const SHORTCUT_GROUPS: ShortcutGroup[] = [
  {
    heading: 'Anywhere',
    keys: [
      [`${COMMAND_KEY}+K`, 'Search or run a command'],
      ['?', 'List the shortcuts'],
    ],
  },
  {
    heading: 'Your phone',
    keys: SHORTCUTS.map(({ digit, label }) => [`${MODIFIERS}+${digit}`, label]),
  },
  {
    heading: 'In the list of agents',
    screen: 'floor',
    keys: [
      ['↑ ↓', 'Select an agent'],
      ['Page Up, Page Down', 'Move by a page'],
      ['Home, End', 'Go to the first or last'],
      ['Space', 'Tick for a bulk action'],
      ['Shift+Space', 'Tick all since the last tick'],
      [`${COMMAND_KEY}+A`, 'Tick all shown'],
      ['Esc', 'Clear the selection and ticks'],
    ],
  },
];

export function keysFor(control: CallControl): string | undefined {
  const shortcut = SHORTCUTS.find((each) => 'controls' in each && each.controls.includes(control));
  return shortcut && `${MODIFIERS}+${shortcut.digit}`;
}

/** Obeys the shortcuts in this window, wherever its focus is. */
export function useShortcuts(): void {
  const desk = useDesk();
  const own = useOwnState();
  const calls = useCallControls();
  const channels = useChannels();

  function control(actions: CallControl[], extension: string): void {
    for (const action of actions) {
      const offering = calls.callsOffering(action);
      // During a consultation, End is for the colleague, and never for the customer on hold.
      const dialog =
        offering.find((each) => participantAt(each, extension)?.state !== 'HELD') ?? offering[0];
      if (dialog) return void calls.send(dialog, action);
    }
    const offer = channels.waiting.find(({ state }) => state === 'OFFERED');
    if (offer && actions.includes('ACCEPT')) void channels.controlTask(offer, 'ACCEPT');
  }

  function changeState(state: 'READY' | 'NOT_READY'): void {
    const needsReason = state === 'NOT_READY' && desk.reasonCodes.NOT_READY.length > 0;
    // The menu lists the reasons, or says what stands in the way.
    if (needsReason || own.obstacle) own.menuOpen = true;
    else if (desk.user?.state !== state)
      void (state === 'READY' ? own.goReady() : own.goNotReady());
  }

  useEventListener('keydown', (event) => {
    if (!event.ctrlKey || !event.shiftKey || event.altKey || event.metaKey || !desk.user) return;
    // By position, since Shift turns a digit into a different sign on each layout.
    const shortcut = SHORTCUTS.find(({ digit }) => event.code === `Digit${digit}`);
    if (!shortcut) return;
    event.preventDefault();
    if (event.repeat) return;
    if ('state' in shortcut) changeState(shortcut.state);
    else control(shortcut.controls, desk.user.extension);
  });
}

import {
  Check,
  CircleMinus,
  Download,
  Keyboard,
  Megaphone,
  PictureInPicture2,
  Repeat,
  Tv,
} from '@lucide/vue';
import { useOwnState } from '../agents/own-state';
import { useFloorExport } from '../floor/export';
import { useSupervision } from '../floor/supervision';
import { useOverlay } from '../shell/overlay';
import { useScreens } from '../shell/screens';
import { showWindow } from '../shell/windows';
import { useDesk } from '../state/desk';
import type { PaletteEntry } from './entry';

type Command = Omit<Extract<PaletteEntry, { run: unknown }>, 'key'>;

function ownStates(): Command[] {
  const { user, reasonCodes } = useDesk();
  const own = useOwnState();
  const reasons = reasonCodes.NOT_READY.length > 0 ? reasonCodes.NOT_READY : [undefined];
  return [
    {
      label: 'Go Ready',
      icon: Check,
      obstacle: own.obstacle ?? (user?.state === 'READY' ? 'You are Ready.' : null),
      run: own.goReady,
    },
    ...reasons.map((reason) => ({
      label: reason ? `Go Not ready: ${reason.label}` : 'Go Not ready',
      icon: CircleMinus,
      obstacle: own.obstacle,
      run: () => own.goNotReady(reason?.id),
    })),
  ];
}

/** All that this user can do without naming anyone. */
export function commands(): PaletteEntry[] {
  const desk = useDesk();
  const screens = useScreens();
  const offered: (Command | false)[] = [
    ...screens.available.map(({ id, label, icon }) => ({
      label: `Go to ${label}`,
      icon,
      run: () => screens.open(id),
    })),
    desk.following !== null && {
      label: 'Stop following',
      icon: Repeat,
      run: useSupervision().stopFollowing,
    },
    screens.has('wallboard') && {
      label: 'Open the wallboard',
      icon: Tv,
      run: () => showWindow('wallboard'),
    },
    screens.has('floor') && {
      label: 'Export the floor',
      icon: Download,
      run: useFloorExport().run,
    },
    desk.sendsTeamMessages && {
      label: 'Message teams',
      icon: Megaphone,
      run: () => (useOverlay().shown = 'team-message'),
    },
    desk.hasWindows && {
      label: 'Open the compact window',
      icon: PictureInPicture2,
      run: () => showWindow('phone'),
    },
    {
      label: 'List the keyboard shortcuts',
      icon: Keyboard,
      detail: '?',
      run: () => (useOverlay().shown = 'shortcuts'),
    },
    ...ownStates(),
  ];
  return offered.flatMap((command) => (command ? { ...command, key: command.label } : []));
}

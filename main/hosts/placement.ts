import type { WindowName } from '@common/commands';
import type { WindowPlace } from '../storage/settings';

type Area = Omit<WindowPlace, 'maximised'>;

/** Enough of a title bar to take hold of. */
const GRIP = { width: 100, height: 30 };

/** Where a window should open, given the displays' work areas. Undefined leaves it to the system. */
export function placeFor(
  name: WindowName,
  remembered: WindowPlace | undefined,
  displays: Area[],
  mainWindow: Area | undefined,
): Area | undefined {
  const candidates = name === 'wallboard' && mainWindow ? awayFrom(mainWindow, displays) : displays;
  const display = remembered && candidates.find((area) => showsGrip(area, remembered));
  if (!display) return name === 'wallboard' ? candidates[0] : undefined;
  const { x, y, width, height } = remembered;
  return { x, y, width: Math.min(width, display.width), height: Math.min(height, display.height) };
}

/** All but the display that shows most of this window, unless that is the only one. */
function awayFrom(window: Area, displays: Area[]): Area[] {
  const byUse = displays.toSorted((a, b) => sharedArea(b, window) - sharedArea(a, window));
  return byUse.length > 1 ? byUse.slice(1) : byUse;
}

function showsGrip(display: Area, window: Area): boolean {
  return sharedArea(display, { ...window, height: GRIP.height }) >= GRIP.width * GRIP.height;
}

function sharedArea(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

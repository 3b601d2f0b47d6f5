import type { Centre } from './centre';
import type { Media, MediaState, TaskState } from './media-model';
import { ownLegs } from './model';

/** With several tasks, the first line that fits any of them gives the state. */
const RANKING: [MediaState, TaskState[]][] = [
  ['ACTIVE', ['ACCEPTED', 'ACTIVE', 'UNKNOWN']],
  ['WORK_READY', ['WRAPPING_UP']],
  ['PAUSED', ['PAUSED']],
  ['RESERVED', ['OFFERED']],
];

/** Derives the Media state and mode, and announces a change. Nothing else writes them. */
export function settleMedia(centre: Centre, media: Media, announce?: 'always'): void {
  const state = stateOf(media);
  const reason = state === media.rest.state ? media.rest.reason : undefined;
  const routable =
    media.wantsRoutable || (media.routable && hasTask(media, ['OFFERED', 'ACCEPTED']));
  const moved = state !== media.state || reason !== media.reason;
  const changed = moved || routable !== media.routable;
  if (moved) media.stateChangeTime = centre.clock.now();
  Object.assign(media, { state, reason, routable });
  if (changed || announce) centre.emit('media', media);
}

function stateOf(media: Media): MediaState {
  if (media.awaitsClient) return 'WORK';
  if (isInterrupted(media)) return 'INTERRUPTED';
  if (media.rest.state !== 'READY') return media.rest.state;
  return RANKING.find(([, states]) => hasTask(media, states))?.[0] ?? 'READY';
}

function isInterrupted(media: Media): boolean {
  const yields = media.mrd.interruptible && media.settings.interruptAction === 'ACCEPT';
  const onCall = ownLegs(media.agent).length > 0;
  return yields && onCall && hasTask(media, ['ACTIVE', 'PAUSED', 'WRAPPING_UP']);
}

function hasTask({ tasks }: Media, states: TaskState[]): boolean {
  return [...tasks].some(({ state }) => states.includes(state));
}

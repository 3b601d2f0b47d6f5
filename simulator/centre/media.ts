import type { Mrd } from '../configuration/model';
import type { Centre } from './centre';
import { CtiError } from './cti-error';
import type { Media, MediaSettings } from './media-model';
import type { Agent, ReasonCode, Rest } from './model';
import { settleMedia } from './settle-media';
import { endTask, setTaskState } from './tasks';

const ERRORS = {
  AGENT_ALREADY_LOGGED_IN: ['Agent already logged into MRD', '1'],
  ALREADY_IN_REQUESTED_AGENT_MODE: ['Agent already in requested mode', '1'],
  AGENT_NOT_LOGGED_IN: ['Agent not logged into MRD', '6'],
  SKILL_GROUP_NOT_FOUND: ['Internal Server Error', '32'],
} as const;

export function mediaOf({ clock }: Centre, agent: Agent, mrd: Mrd): Media {
  const media: Media = agent.media.get(mrd.id) ?? {
    agent,
    mrd,
    tasks: new Set(),
    settings: { maxDialogLimit: 1, interruptAction: 'IGNORE', dialogLogoutAction: 'CLOSE' },
    rest: { state: 'LOGOUT' },
    state: 'LOGOUT',
    stateChangeTime: clock.now(),
    wantsRoutable: false,
    routable: false,
  };
  agent.media.set(mrd.id, media);
  return media;
}

/** Repeated, it fails and yet its settings apply: that is how a second node learns them. */
export function signInToMedia(centre: Centre, media: Media, settings: MediaSettings): void {
  if (!media.mrd.staffed) throw refusal(media, 'SKILL_GROUP_NOT_FOUND');
  media.settings = settings;
  if (media.state !== 'LOGOUT') {
    settleMedia(centre, media);
    throw refusal(media, 'AGENT_ALREADY_LOGGED_IN');
  }
  media.rest = { state: 'NOT_READY' };
  media.wantsRoutable = true;
  settleMedia(centre, media);
}

export function setMediaState(centre: Centre, media: Media, rest: Rest): void {
  if (media.state === 'LOGOUT') throw refusal(media, 'AGENT_NOT_LOGGED_IN');
  media.rest = rest;
  if (rest.state !== 'NOT_READY') media.wantsRoutable = rest.state === 'READY';
  if (rest.state === 'LOGOUT') {
    media.awaitsClient = false;
    const disposition =
      media.settings.dialogLogoutAction === 'TRANSFER'
        ? 'CD_TASK_TRANSFERRED_ON_AGENT_LOGOUT'
        : 'CD_AGENT_LOGGED_OUT_DURING_DIALOG';
    for (const task of media.tasks) endTask(centre, task, disposition);
  }
  settleMedia(centre, media, 'always');
}

export function setRoutable(centre: Centre, media: Media, routable: boolean): void {
  if (media.state === 'LOGOUT') throw refusal(media, 'AGENT_NOT_LOGGED_IN');
  if (routable === media.wantsRoutable) throw refusal(media, 'ALREADY_IN_REQUESTED_AGENT_MODE');
  media.wantsRoutable = routable;
  settleMedia(centre, media, 'always');
}

export function signOutOfAllMedia(centre: Centre, agent: Agent, reason?: ReasonCode): void {
  for (const media of signedInMedia(agent))
    setMediaState(centre, media, { state: 'LOGOUT', reason });
}

/** A bad failover: idle MRDs are signed out, and the tasks of the others come back UNKNOWN. */
export function loseMedia(centre: Centre, agent: Agent): void {
  for (const media of signedInMedia(agent)) {
    if (media.tasks.size === 0) setMediaState(centre, media, { state: 'LOGOUT' });
    for (const task of media.tasks) setTaskState(centre, task, 'UNKNOWN');
  }
}

export function suspendMedia(centre: Centre, agent: Agent): void {
  for (const media of signedInMedia(agent)) {
    media.awaitsClient = true;
    settleMedia(centre, media);
  }
}

export function connectMedia(centre: Centre, media: Media): void {
  if (media.state === 'LOGOUT') throw refusal(media, 'AGENT_NOT_LOGGED_IN');
  media.awaitsClient = false;
  settleMedia(centre, media, 'always');
}

export function signedInMedia(agent: Agent): Media[] {
  return [...agent.media.values()].filter(({ state }) => state !== 'LOGOUT');
}

/** A voice call interrupts tasks from its first ring to the end of its wrap-up. */
export function watchForInterrupts(centre: Centre): void {
  centre.on('dialog', (holder) => {
    for (const media of holder.media.values()) settleMedia(centre, media);
  });
}

function refusal({ mrd }: Media, name: keyof typeof ERRORS): CtiError {
  const [type, data] = ERRORS[name];
  return new CtiError(type, data, `E_ARM_STAT_${name}`, mrd.id);
}

import { MINUTE, SECOND } from '../runtime/clock';
import type { Centre } from './centre';
import { CtiError } from './cti-error';
import type { DispositionCode, Media, Task, TaskState } from './media-model';
import type { Variables } from './model';
import { settleMedia } from './settle-media';

const START_TIMEOUT_MS = 30 * SECOND;
const LIFETIME_MS = 8 * 60 * MINUTE;

export const TASK_ACTIONS = [
  'ACCEPT',
  'START',
  'PAUSE',
  'RESUME',
  'WRAP_UP',
  'CLOSE',
  'TRANSFER',
] as const;
export type TaskAction = (typeof TASK_ACTIONS)[number];

export const ACTIONS_BY_STATE: Record<TaskState, TaskAction[]> = {
  OFFERED: ['ACCEPT'],
  ACCEPTED: ['START', 'CLOSE', 'TRANSFER'],
  ACTIVE: ['PAUSE', 'WRAP_UP', 'CLOSE', 'TRANSFER'],
  PAUSED: ['RESUME', 'WRAP_UP', 'CLOSE', 'TRANSFER'],
  WRAPPING_UP: ['CLOSE'],
  UNKNOWN: ['CLOSE'],
  CLOSED: [],
};

const NEXT_STATE = {
  ACCEPT: 'ACCEPTED',
  START: 'ACTIVE',
  PAUSE: 'PAUSED',
  RESUME: 'ACTIVE',
  WRAP_UP: 'WRAPPING_UP',
} as const;

export function offerTask(centre: Centre, media: Media, variables: Variables): Task {
  const now = centre.clock.now();
  const id = `${centre.nextDialogId()}_${media.mrd.id}_1`;
  const task: Task = {
    id,
    media,
    variables,
    state: 'OFFERED',
    startTime: now,
    stateChangeTime: now,
  };
  centre.tasks.set(id, task);
  media.tasks.add(task);
  centre.taskTimers.set(task, START_TIMEOUT_MS, () => {
    media.wantsRoutable = false;
    endTask(centre, task, 'CD_RING_NO_ANSWER');
  });
  centre.emit('task', 'POST', task);
  settleMedia(centre, media);
  return task;
}

export function actOnTask(centre: Centre, task: Task, action: TaskAction): void {
  const { id, media, state } = task;
  if (state === 'CLOSED') {
    throw new CtiError('Generic Error', '6030', `INVALID_DIALOG_ID: ${id}`, media.mrd.id);
  }
  // An interrupted task goes on listing its actions.
  if (media.state === 'INTERRUPTED' || !ACTIONS_BY_STATE[state].includes(action)) {
    throw new CtiError('Generic Error', '4047', `INVALID_ACTION ${action}`, media.mrd.id);
  }
  if (action === 'CLOSE') endTask(centre, task, 'CD_NORMAL_END_TASK');
  else if (action === 'TRANSFER') endTask(centre, task, 'CD_TASK_TRANSFER');
  else setTaskState(centre, task, NEXT_STATE[action]);
}

export function setTaskState(centre: Centre, task: Task, state: TaskState): void {
  if (task.state === 'OFFERED') {
    centre.taskTimers.set(task, LIFETIME_MS, () =>
      endTask(centre, task, 'CD_MAX_DIALOG_LIFETIME_EXCEEDED'),
    );
  }
  task.state = state;
  task.stateChangeTime = centre.clock.now();
  centre.emit('task', 'PUT', task);
  settleMedia(centre, task.media);
}

/** The customer leaves. */
export function abandonTask(centre: Centre, task: Task): void {
  const offered = task.state === 'OFFERED';
  endTask(centre, task, offered ? 'CD_TASK_ABANDONED_WHILE_OFFERED' : 'CD_NORMAL_END_TASK');
}

export function endTask(centre: Centre, task: Task, dispositionCode: DispositionCode): void {
  task.state = 'CLOSED';
  task.stateChangeTime = centre.clock.now();
  task.dispositionCode = dispositionCode;
  centre.taskTimers.cancel(task);
  centre.tasks.delete(task.id);
  task.media.tasks.delete(task);
  centre.emit('task', 'DELETE', task);
  settleMedia(centre, task.media);
}

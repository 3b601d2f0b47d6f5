import type { Mrd } from '../configuration/model';
import type { Agent, ReasonCode, Rest, RestingState, Variables } from './model';

export const INTERRUPT_ACTIONS = ['ACCEPT', 'IGNORE'] as const;
export const DIALOG_LOGOUT_ACTIONS = ['CLOSE', 'TRANSFER'] as const;

export type MediaState =
  RestingState | 'RESERVED' | 'ACTIVE' | 'PAUSED' | 'WORK' | 'WORK_READY' | 'INTERRUPTED';
export type TaskState =
  'OFFERED' | 'ACCEPTED' | 'ACTIVE' | 'PAUSED' | 'WRAPPING_UP' | 'CLOSED' | 'UNKNOWN';

export type DispositionCode =
  | 'CD_NORMAL_END_TASK'
  | 'CD_TASK_TRANSFER'
  | 'CD_TASK_TRANSFERRED_ON_AGENT_LOGOUT'
  | 'CD_RING_NO_ANSWER'
  | 'CD_MAX_DIALOG_LIFETIME_EXCEEDED'
  | 'CD_TASK_ABANDONED_WHILE_OFFERED'
  | 'CD_AGENT_LOGGED_OUT_DURING_DIALOG';

/** What an agent chooses when signing in to an MRD. */
export interface MediaSettings {
  maxDialogLimit: number;
  interruptAction: (typeof INTERRUPT_ACTIONS)[number];
  dialogLogoutAction: (typeof DIALOG_LOGOUT_ACTIONS)[number];
}

/** One agent in one non-voice MRD. */
export interface Media {
  readonly agent: Agent;
  readonly mrd: Mrd;
  readonly tasks: Set<Task>;
  settings: MediaSettings;
  /** The state asked for, which tasks may cover. */
  rest: Rest;
  state: MediaState;
  reason?: ReasonCode;
  stateChangeTime: number;
  /** The mode asked for. Turning it off waits until every task has been started. */
  wantsRoutable: boolean;
  routable: boolean;
  /** After the CTI link came back, the MRD stays in WORK until the client says that it is there. */
  awaitsClient?: boolean;
}

export interface Task {
  readonly id: string;
  readonly media: Media;
  readonly variables: Variables;
  readonly startTime: number;
  state: TaskState;
  stateChangeTime: number;
  dispositionCode?: DispositionCode;
}

export function hasRoom({ tasks, settings }: Media): boolean {
  return tasks.size < settings.maxDialogLimit;
}

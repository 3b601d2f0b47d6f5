import type { ReasonCode } from './agent';
import type { Dialog, DialogAction } from './dialog';
import type { OpenEnum } from './open-enum';

export type ChannelState = OpenEnum<
  | 'LOGOUT'
  | 'NOT_READY'
  | 'READY'
  | 'RESERVED'
  | 'ACTIVE'
  | 'PAUSED'
  // From 12.5, after the CTI link comes back: no tasks come until the client says that it is there.
  | 'WORK'
  | 'WORK_READY'
  | 'WORK_NOT_READY'
  | 'INTERRUPTED'
>;

export interface ChannelSettings {
  /** Tasks at once, from 1 to 10. */
  maxDialogLimit: number;
  /** Whether a voice call interrupts this channel's tasks. */
  interruptAction: 'ACCEPT' | 'IGNORE';
  /** What signing out does to open tasks. */
  dialogLogoutAction: 'CLOSE' | 'TRANSFER';
}

/** The user's standing in one non-voice media routing domain (MRD): Finesse's Media object. */
export interface Channel extends ChannelSettings {
  id: string;
  name: string;
  description: string;
  interruptible: boolean;
  /** Null where the user has no skill in this MRD, and so cannot sign in to it. */
  state: ChannelState | null;
  stateChangeTime: number | null;
  reason: ReasonCode | null;
  routable: boolean;
}

/** A chat, e-mail or the like. Its `mediaId` names its channel, and its one participant is the user. */
export type Task = Dialog;

export interface EndedTask {
  task: Task;
  endedAt: number;
}

export function isSignedInTo({ state }: Channel): boolean {
  return state !== null && state !== 'LOGOUT';
}

/** An interrupt is announced on the channel alone, while the task goes on listing its actions. */
export function isInterrupted(task: Task, channel: Channel | undefined): boolean {
  return task.state === 'INTERRUPTED' || channel?.state === 'INTERRUPTED';
}

export function actionsOf(task: Task): DialogAction[] {
  return task.participants[0]?.actions ?? [];
}

export function awaitsStart({ state }: Task): boolean {
  return state === 'OFFERED' || state === 'ACCEPTED';
}

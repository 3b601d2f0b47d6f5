import type { Task } from '@common/model/channel';
import type { CallLayout } from '@common/model/phone';
import { headlineOf } from '../calls/call-layout';
import { inWords } from '../components/in-words';

const DISPOSITIONS = new Map([
  ['CD_NORMAL_END_TASK', 'Closed'],
  ['CD_TASK_TRANSFER', 'Transferred'],
  ['CD_TASK_TRANSFERRED_ON_AGENT_LOGOUT', 'Transferred when you signed out'],
  ['CD_AGENT_LOGGED_OUT_DURING_DIALOG', 'Closed when you signed out'],
  ['CD_RING_NO_ANSWER', 'Not accepted in time'],
  ['CD_MAX_DIALOG_LIFETIME_EXCEEDED', 'Open for longer than the channel allows'],
  ['CD_TASK_ABANDONED_WHILE_OFFERED', 'The customer left before you accepted'],
  ['CD_CANT_OBTAIN_DIALOG_ID', 'The server could not set it up'],
  ['CD_TASK_ENDED_DURING_APP_INIT', 'Ended while the server restarted'],
  ['CD_APPLICATION_DISCONNECTED', 'The channel’s application disconnected'],
]);

export function dispositionOf({ dispositionCode }: Pick<Task, 'dispositionCode'>): string {
  return (
    DISPOSITIONS.get(dispositionCode) ?? (inWords(dispositionCode.replace(/^CD_/, '')) || 'Ended')
  );
}

export function titleOf(task: Task, layouts: CallLayout[]): string {
  return headlineOf(task, layouts) || task.fromAddress || `Task ${task.id}`;
}

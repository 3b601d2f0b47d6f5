import { EventEmitter } from 'node:events';
import { FailureError, isFailure } from '@common/failure';
import { isInterrupted, type Channel, type Task } from '@common/model/channel';
import type { TaskControl } from '@common/model/dialog';
import type { Notification } from '../../connection/notifications';
import { getTasks } from '../../finesse/reads';
import { sameUri, uris } from '../../finesse/uris';
import { putDialog } from '../../finesse/writes';
import { lastSeenAt, type ShiftContext } from '../context';
import { DialogList } from '../dialog-list';

const ENDED_KEPT = 50;

/** The state that each action leads to. Undefined means that the task is gone. */
const RESULTS: Record<TaskControl | 'TRANSFER', string | undefined> = {
  ACCEPT: 'ACCEPTED',
  START: 'ACTIVE',
  PAUSE: 'PAUSED',
  RESUME: 'ACTIVE',
  WRAP_UP: 'WRAPPING_UP',
  CLOSE: undefined,
  TRANSFER: undefined,
};

/** The user's chats, e-mails and other non-voice dialogs. */
export class Tasks extends EventEmitter<{ ended: [task: Task] }> {
  readonly #list: DialogList;

  constructor(private readonly context: ShiftContext) {
    super();
    const { store, serverNow } = context;
    this.#list = new DialogList(store.tables.tasks, {
      serverNow,
      changeTime: (task) => task.participants[0]?.stateChangeTime ?? null,
      isVisible: () => true,
      ended: (task) => {
        const endedTasks = [{ task, endedAt: lastSeenAt(context) }, ...store.values.endedTasks];
        store.set({ endedTasks: endedTasks.slice(0, ENDED_KEPT) });
        this.emit('ended', task);
      },
    });
  }

  /** Whether this node is automatic is not documented. Where it is, subscribing may be refused. */
  async follow(): Promise<void> {
    this.#list.relink();
    const { xmpp, loginId } = this.context.link();
    await xmpp.subscribe(uris.userTasks(loginId)).catch((error: unknown) => {
      if (!isFailure(error, 'refused')) throw error;
    });
  }

  /** Only a channel that is signed in can have tasks, or one that this node has yet to hear of. */
  load(signedIn: Channel[], isOwedSignIn: (channelId: string) => boolean): Promise<void> {
    const { rest, loginId } = this.context.link();
    const ofEach = (): Promise<Task[][]> =>
      Promise.all(signedIn.map(({ id }) => getTasks(rest, loginId, id)));
    return this.#list.read(
      async () => (await ofEach()).flat(),
      ({ mediaId }) => signedIn.some(({ id }) => id === mediaId) || !isOwedSignIn(mediaId),
    );
  }

  notified({ node, event, data }: Notification): void {
    if (data.kind === 'dialogs' && sameUri(node, uris.userTasks(this.context.link().loginId))) {
      this.#list.apply(event, data.dialogs);
    }
  }

  control(taskId: string, action: keyof typeof RESULTS, target?: string): Promise<void> {
    const { tasks, channels } = this.context.store.tables;
    const task = tasks.get(taskId);
    if (!task) throw new FailureError('not-found', 'This task has already ended.');
    if (isInterrupted(task, channels.get(task.mediaId))) {
      throw new FailureError('refused', 'A call has interrupted this task. Finish the call first.');
    }
    return this.context.commands.run({
      write: putDialog('task', taskId, { requestedAction: action, target }),
      subject: uris.dialog(taskId),
      tookEffect: () => tasks.get(taskId)?.state === RESULTS[action],
      readBack: () => {
        const { rest, loginId } = this.context.link();
        const get = (): Promise<Task[]> => getTasks(rest, loginId, task.mediaId);
        return this.#list.read(get, ({ mediaId }) => mediaId === task.mediaId);
      },
    });
  }
}

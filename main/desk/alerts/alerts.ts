import { isSupervisor } from '@common/model/agent';
import { isLive, type OversightContext } from '../oversight-context';
import { AgentAlerts } from './agent-alerts';
import { Board } from './board';
import { Deadlines } from './deadlines';
import { QueueAlerts } from './queue-alerts';

const REMINDER = 'reminder';

/** Starts the alerts, and returns where they stand. Each kind is frozen while its data is stale. */
export function watchForAlerts(context: OversightContext): Board {
  const board = new Board(context);
  watchTable(context, board, 'agents', new AgentAlerts(context, board));
  watchTable(context, board, 'queues', new QueueAlerts(context, board));
  remindOfNotReady(context, board);
  return board;
}

function watchTable(
  { store, signal }: OversightContext,
  board: Board,
  table: 'agents' | 'queues',
  alerts: AgentAlerts | QueueAlerts,
): void {
  let isWatching = false;
  const refresh = (mustReview: boolean): void => {
    const { values } = store;
    const wasWatching = isWatching;
    const supervises = values.user !== null && isSupervisor(values.user);
    isWatching = supervises && isLive(values, table === 'agents' ? 'teamsFeed' : 'queuesFeed');
    if (!isWatching) alerts.pause();
    else if (mustReview || !wasWatching) board.quietly(() => alerts.reviewAll());
  };
  store.tables[table].watch(signal, (id) => isWatching && alerts.review(id));
  store.watch(signal, ['connection', 'teamsFeed', 'queuesFeed', 'user'], () => refresh(false));
  store.watch(signal, ['alertRules', 'clockOffsetMs'], () => refresh(true));
  refresh(true);
}

function remindOfNotReady(context: OversightContext, board: Board): void {
  const { store, signal, serverNow } = context;
  const review = (): void => {
    const { user, connection, preferences } = store.values;
    if (!user || connection.status !== 'online') return deadline.clear();
    const minutes = preferences.notReadyReminderMinutes;
    const notReadySince = user.state === 'NOT_READY' ? user.stateChangeTime : null;
    const since = minutes && notReadySince ? notReadySince + minutes * 60_000 : Infinity;
    const isDue = since <= serverNow();
    deadline.set(REMINDER, isDue ? Infinity : since);
    if (!isDue) return board.show(REMINDER, undefined);
    board.show(REMINDER, {
      kind: REMINDER,
      subject: { type: 'user', ids: [user.id] },
      message: `You have been Not ready for over ${minutes} min`,
      since,
      urgency: 'warning',
      action: 'set-ready',
    });
  };
  const deadline = new Deadlines(context, review);
  store.watch(signal, ['user', 'connection', 'preferences', 'clockOffsetMs'], review);
  review();
}

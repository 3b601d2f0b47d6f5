import { fullName } from '@common/model/agent';
import type { Patch, TableName } from '@common/state';
import type { Store } from '../../desk/store';
import type { Cancel } from '../../runtime/clock';

type Line = { type: string } & Record<string, unknown>;

/** Alerts are left out: they follow rules that are set in the desktop. */
const ROW_TYPES = {
  agents: 'agent',
  queues: 'queue',
  dialogs: 'dialog',
  channels: 'channel',
  tasks: 'task',
} satisfies Partial<Record<TableName, string>>;

/** Prints the state as it stands, then each change. docs/command-line.md lists the lines. */
export function printChanges(store: Store, print: (line: Line) => void): Cancel {
  let status: string | undefined;
  const printedNotices = new WeakSet();

  const printPatch = ({ values, tables }: Omit<Patch, 'sequence'>): void => {
    const { connection, user, notices = [] } = values;
    if (connection && connection.status !== status) {
      status = connection.status;
      const { active, transport, outage } = connection;
      print({ type: 'connection', status, node: active?.url, transport, loss: outage?.loss });
    }
    if (user) print({ type: 'user', ...user });
    for (const notice of notices.filter((each) => !printedNotices.has(each))) {
      printedNotices.add(notice);
      print({ type: 'notice', message: notice.message });
    }
    for (const agent of tables.agents?.put ?? []) {
      print({ type: 'agent', ...agent, name: fullName(agent) });
    }
    for (const { statistics, ...queue } of tables.queues?.put ?? []) {
      print({ type: 'queue', ...queue, ...statistics });
    }
    for (const channel of tables.channels?.put ?? []) print({ type: 'channel', ...channel });
    for (const name of ['dialogs', 'tasks'] as const) {
      // Call variables stay out: this output ends up in logs.
      for (const { variables, ...dialog } of tables[name]?.put ?? []) {
        print({ type: ROW_TYPES[name], ...dialog });
      }
    }
    for (const [name, of] of Object.entries(ROW_TYPES)) {
      for (const id of tables[name as TableName]?.removed ?? []) print({ type: 'removed', of, id });
    }
    for (const feed of [values.teamsFeed, values.queuesFeed]) {
      if (feed?.status === 'failed') print({ type: 'notice', message: feed.failure.message });
    }
  };

  const { values, tables } = store.snapshot();
  const whole = Object.entries(tables).map(([name, put]) => [name, { put, removed: [] }]);
  printPatch({ values, tables: Object.fromEntries(whole) });
  return store.subscribe(printPatch);
}

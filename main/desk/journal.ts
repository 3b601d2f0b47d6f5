import { describeFailure } from '@common/failure';
import type { Values } from '@common/state';
import type { Log } from '../runtime/log';
import type { Store } from './store';

/** Logs the session's course, as support would want it. Nothing of a call is among it. */
export function keepJournal(store: Store, log: Log): void {
  const last = new Map<string, string>();
  store.subscribe(({ values }) => {
    for (const [subject, line] of Object.entries(linesFor(values))) {
      if (!line || line === last.get(subject)) continue;
      last.set(subject, line);
      log(`${subject}: ${line}`);
    }
  });
}

function linesFor({
  session,
  connection,
  user,
}: Partial<Values>): Record<string, string | undefined> {
  const why = session?.phase === 'signed-out' && session.why;
  const nodes = [connection?.active, connection?.standby].flatMap((node) =>
    node ? `${node.url} ${node.health}` : [],
  );
  return {
    Session: why ? `ended. ${describeFailure(why)}` : session?.phase,
    Connection: [connection?.status, connection?.transport, ...nodes].filter(Boolean).join(', '),
    State: user ? `${user.id} ${user.state} ${user.reason?.code ?? ''}`.trimEnd() : undefined,
  };
}

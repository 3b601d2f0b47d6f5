import type { OversightContext } from '../oversight-context';
import type { Recorder } from './recorder';

/** Records each of the user's calls and tasks as it ends, without variables or dialled extensions. */
export function recordOwnActivity({ store, signal }: OversightContext, recorder: Recorder): void {
  // A call that turns out to go on after a transfer is written again, under the same key.
  store.watch(signal, ['recentCalls'], () => {
    const [call] = store.values.recentCalls;
    if (call) recorder.note('calls', call.startedAt, call.id, { ...call, extension: undefined });
  });
  store.watch(signal, ['endedTasks'], () => {
    const [ended] = store.values.endedTasks;
    if (!ended) return;
    const { endedAt, task } = ended;
    const { id, mediaId, dispositionCode, participants } = task;
    const startedAt = participants[0]?.startTime ?? endedAt;
    const channel = store.tables.channels.get(mediaId)?.name ?? mediaId;
    recorder.note('tasks', startedAt, id, { id, channel, startedAt, endedAt, dispositionCode });
  });
}

import type { Agent } from '@common/model/agent';
import { isMonitor, isOnCall, participantAt, type Dialog } from '@common/model/dialog';
import { hasCall } from '@common/model/supervision';
import { useDocumentVisibility } from '@vueuse/core';
import { shallowRef, watch, type Ref } from 'vue';
import { useDesk } from '../state/desk';

export type AgentCall =
  | { status: 'loading' | 'none' | 'withheld' }
  | { status: 'failed'; message: string }
  /** `others` is the agent's second call, such as the caller on hold during a consultation. */
  | { status: 'found'; dialog: Dialog; others: Dialog[] };

/** Stepping through the table with an arrow key held down should not ask about every agent. */
const SETTLE_MS = 120;
/** Parties come and go while the agent's state stays Talking. */
const READ_AGAIN_MS = 2_000;

/** A team member's current call. Finesse sends no events for it, so it is read while it lasts. */
export function useAgentCall(agent: () => Agent | undefined): Readonly<Ref<AgentCall>> {
  const desk = useDesk();
  const visibility = useDocumentVisibility();
  const call = shallowRef<AgentCall>({ status: 'loading' });

  watch(
    [
      () => agent()?.id,
      () => agent()?.state,
      () => desk.connection.outage !== null,
      () => agent()?.stateChangeTime,
      () => agent()?.mediaState,
      visibility,
    ],
    ([id, state, outage], [previousId], onCleanup) => {
      const subject = agent();
      if (id !== previousId || outage) call.value = { status: 'loading' };
      if (!subject || state === 'LOGOUT' || state === 'READY') {
        call.value = { status: 'none' };
        return;
      }
      if (outage) return;

      let superseded = false;
      const read = async (): Promise<void> => {
        const answer = await readCall(subject);
        if (superseded) return;
        call.value = answer;
        const mayChange =
          answer.status === 'none' ? hasCall(subject) : answer.status !== 'withheld';
        if (mayChange && visibility.value === 'visible') timer = setTimeout(read, READ_AGAIN_MS);
      };
      let timer = setTimeout(read, SETTLE_MS);
      onCleanup(() => {
        superseded = true;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );

  return call;
}

async function readCall({ id, extension }: Agent): Promise<AgentCall> {
  const result = await window.floorwatch.run('readAgentDialogs', { agentId: id });
  if (!result.ok) return { status: 'failed', message: result.failure.message };
  if (!result.value) return { status: 'withheld' };

  const calls = result.value.filter((dialog) => !isMonitor(dialog));
  const live = calls.filter((each) => isOnCall(participantAt(each, extension)));
  const dialog =
    live.find((each) => participantAt(each, extension)?.state !== 'HELD') ?? live[0] ?? calls[0];
  if (!dialog) return { status: 'none' };
  return { status: 'found', dialog, others: live.filter((each) => each !== dialog) };
}

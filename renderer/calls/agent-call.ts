import type { Agent } from '@common/model/agent';
import { isMonitor, isOnCall, participantAt, type Dialog } from '@common/model/dialog';
import { shallowRef, watch, type Ref } from 'vue';
import { useDesk } from '../state/desk';

export type AgentCall =
  | { status: 'loading' | 'none' | 'withheld' }
  | { status: 'failed'; message: string }
  | { status: 'found'; dialog: Dialog };

/** Stepping through the table with an arrow key held down should not ask about every agent. */
const SETTLE_MS = 120;

/** A team member's current call. Finesse sends no events for it, so it is read at each change of state. */
export function useAgentCall(agent: () => Agent | undefined): Readonly<Ref<AgentCall>> {
  const desk = useDesk();
  const call = shallowRef<AgentCall>({ status: 'loading' });

  watch(
    [
      () => agent()?.id,
      () => agent()?.state,
      () => agent()?.stateChangeTime,
      () => desk.connection.outage !== null,
      () => agent()?.mediaState,
    ],
    ([id, state, , outage], [previousId], onCleanup) => {
      const subject = agent();
      if (id !== previousId) call.value = { status: 'loading' };
      if (!subject || state === 'LOGOUT' || state === 'READY') {
        call.value = { status: 'none' };
        return;
      }
      if (outage) return;

      let superseded = false;
      const timer = setTimeout(async () => {
        const answer = await readCall(subject);
        if (!superseded) call.value = answer;
      }, SETTLE_MS);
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
  const dialog =
    calls.find((each) => participantAt(each, extension)?.state === 'ACTIVE') ??
    calls.find((each) => isOnCall(participantAt(each, extension))) ??
    calls[0];
  return dialog ? { status: 'found', dialog } : { status: 'none' };
}

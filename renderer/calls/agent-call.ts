import type { Agent } from '@common/model/agent';
import { isMonitor, isOnCall, participantAt, type Dialog } from '@common/model/dialog';
import { hasCall } from '@common/model/supervision';
import { createSharedComposable, useDocumentVisibility } from '@vueuse/core';
import { computed, effectScope, shallowRef, watch, type Ref } from 'vue';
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

/** By agent, so that the call bar and the panel share one reading and agree. */
const readers = new Map<string, () => Readonly<Ref<AgentCall>>>();

/** A team member's current call. */
export function useAgentCall(agentId: () => string | undefined): Readonly<Ref<AgentCall>> {
  const reading = shallowRef<Readonly<Ref<AgentCall>>>();
  watch(
    agentId,
    (id, _previous, onCleanup) => {
      const scope = effectScope();
      reading.value = id === undefined ? undefined : scope.run(readerOf(id));
      onCleanup(() => scope.stop());
    },
    { immediate: true },
  );
  return computed(() => reading.value?.value ?? { status: 'none' });
}

function readerOf(id: string): () => Readonly<Ref<AgentCall>> {
  const reader = readers.get(id) ?? createSharedComposable(() => followCall(id));
  readers.set(id, reader);
  return reader;
}

/** Finesse sends no events for another agent's call, so it is read while it lasts. */
function followCall(id: string): Readonly<Ref<AgentCall>> {
  const desk = useDesk();
  const agent = (): Agent | undefined => desk.agents.get(id);
  const visibility = useDocumentVisibility();
  const call = shallowRef<AgentCall>({ status: 'loading' });

  watch(
    [
      () => agent()?.state,
      () => desk.connection.outage !== null,
      () => agent()?.stateChangeTime,
      () => agent()?.mediaState,
      visibility,
    ],
    ([state, outage], _previous, onCleanup) => {
      const subject = agent();
      if (outage) call.value = { status: 'loading' };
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

import type { CommandInput, CommandName } from '@common/commands';
import type { Failure } from '@common/failure';
import { defineStore } from 'pinia';
import { shallowReactive, watch } from 'vue';
import { useDesk } from './desk';

export interface Request {
  /** Names what is asked and of whom. One request with a key is in flight at a time. */
  key: string;
  /** Completes "Could not …". */
  goal: string;
}

export interface FailedRequest extends Request {
  failure: Failure;
}

/** Commands in flight and those that failed. They outlive the row or screen that sent them. */
export const useRequests = defineStore('requests', () => {
  const desk = useDesk();
  const pending = shallowReactive(new Set<string>());
  const failed = shallowReactive(new Map<string, FailedRequest>());

  watch(
    () => desk.session.phase,
    () => failed.clear(),
  );

  /** Resolves to whether Finesse confirmed the command. */
  async function send<Name extends CommandName>(
    request: Request,
    name: Name,
    input: CommandInput<Name>,
  ): Promise<boolean> {
    if (pending.has(request.key)) return false;
    pending.add(request.key);
    failed.delete(request.key);
    const result = await window.floorwatch.run(name, input);
    pending.delete(request.key);
    if (!result.ok && result.failure.kind !== 'cancelled') {
      failed.set(request.key, { ...request, failure: result.failure });
    }
    return result.ok;
  }

  return {
    failed,
    send,
    isPending: (key: string): boolean => pending.has(key),
    dismiss: (key: string): boolean => failed.delete(key),
  };
});

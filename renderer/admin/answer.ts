import type { CommandInput, CommandName, CommandOutput } from '@common/commands';
import type { Result } from '@common/failure';
import { shallowReactive, watch } from 'vue';
import { useAdminSession } from './session';

export interface Answer<Value> {
  /** Null until the first answer to this question. It stays during a reload. */
  result: Result<Value> | null;
  value: Value | undefined;
  loading: boolean;
  reload(): Promise<void>;
}

/** Asks now, and again when the input changes. Null input asks nothing. */
export function useAnswer<Name extends CommandName>(
  name: Name,
  input: () => CommandInput<Name> | null,
): Answer<CommandOutput<Name>> {
  const session = useAdminSession();
  let newest = 0;
  const answer = shallowReactive<Answer<CommandOutput<Name>>>({
    result: null,
    value: undefined,
    loading: false,
    async reload() {
      const [turn, question] = [++newest, input()];
      answer.loading = question !== null;
      if (question === null) return;
      const result = await session.ask(name, question);
      if (turn !== newest) return;
      Object.assign(answer, {
        result,
        value: result.ok ? result.value : undefined,
        loading: false,
      });
    },
  });
  watch(
    () => JSON.stringify(input()),
    () => {
      Object.assign(answer, { result: null, value: undefined });
      void answer.reload();
    },
    { immediate: true },
  );
  return answer;
}

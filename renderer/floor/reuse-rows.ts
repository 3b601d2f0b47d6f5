import { computed, type Ref } from 'vue';

type Keys = ReadonlyMap<string, number>;

/**
 * A key for each row on screen. At a new choice of filter or order, newcomers take over the rows of
 * those who have gone, which is quicker than making rows. At no other time does a row change hands,
 * because the focus or a finger may be on it.
 */
export function useReusedRows(
  agentIds: () => string[],
  choices: Readonly<Ref<unknown>>,
): Readonly<Ref<Keys>> {
  let chosen = choices.value;
  let lastKey = 0;

  return computed((known: Keys = new Map()) => {
    const ids = agentIds();
    const gone = choices.value === chosen ? [] : [...known].filter(([id]) => !ids.includes(id));
    chosen = choices.value;
    return new Map(ids.map((id) => [id, known.get(id) ?? gone.shift()?.[1] ?? ++lastKey]));
  });
}

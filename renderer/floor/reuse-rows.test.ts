import { expect, it } from 'vitest';
import { ref } from 'vue';
import { useReusedRows } from './reuse-rows';

function table() {
  const [ids, query] = [ref(['ada', 'bo']), ref('')];
  const keys = useReusedRows(() => ids.value, query);
  return { ids, query, keys, before: keys.value };
}

it('hands the row of one who has gone to a newcomer, at a new search', () => {
  const { ids, query, keys, before } = table();
  query.value = 'o';
  ids.value = ['bo', 'jo', 'mo'];
  expect([...keys.value.values()]).toEqual([before.get('bo'), before.get('ada'), 3]);
});

it('makes a new row for one whom an event brings', () => {
  const { ids, keys, before } = table();
  ids.value = ['bo', 'jo'];
  expect([...keys.value.values()]).toEqual([before.get('bo'), 3]);
});

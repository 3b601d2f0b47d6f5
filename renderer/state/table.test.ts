import { describe, expect, it } from 'vitest';
import { computed, isReactive } from 'vue';
import { anAgent } from '../testing/samples';
import { createTable } from './table';

describe('createTable', () => {
  it('puts and removes rows, and forgets them all at a reset', () => {
    const table = createTable();
    table.reset([{ id: 'a' }, { id: 'b' }]);
    table.apply({ put: [{ id: 'c' }], removed: ['a'] });
    expect([...table.rows.keys()]).toEqual(['b', 'c']);
    table.reset([{ id: 'd' }]);
    expect([...table.rows.keys()]).toEqual(['d']);
  });

  it('wakes only the readers of a changed row, and keeps rows plain', () => {
    const table = createTable();
    table.reset([anAgent({ id: 'a' }), anAgent({ id: 'b' })]);
    let reads = 0;
    const a = computed(() => ({ row: table.rows.get('a'), reads: ++reads }));

    expect(isReactive(a.value.row)).toBe(false);
    table.apply({ put: [anAgent({ id: 'b' })], removed: [] });
    expect(a.value.reads).toBe(1);
    table.apply({ put: [anAgent({ id: 'a' })], removed: [] });
    expect(a.value.reads).toBe(2);
  });
});

import type { TablePatch } from '@common/state';
import { shallowReactive } from 'vue';

export interface Table<Row> {
  /** Reactive by id. Rows are replaced whole, so none is ever made deeply reactive. */
  rows: ReadonlyMap<string, Row>;
  reset(rows: Row[]): void;
  apply(patch: TablePatch<Row> | undefined): void;
}

export function createTable<Row extends { id: string }>(): Table<Row> {
  const rows = shallowReactive(new Map<string, Row>());

  function put(changed: Row[]): void {
    for (const row of changed) rows.set(row.id, row);
  }

  return {
    rows,
    reset(all) {
      rows.clear();
      put(all);
    },
    apply(patch) {
      if (!patch) return;
      for (const id of patch.removed) rows.delete(id);
      put(patch.put);
    },
  };
}

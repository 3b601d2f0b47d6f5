import type { TablePatch } from '@common/state';
import { shallowReactive } from 'vue';

export interface RowChange<Row> {
  before: Row | undefined;
  after: Row | undefined;
}

/** Null means that every row was replaced. */
type Observer<Row> = (changes: RowChange<Row>[] | null) => void;

export interface Table<Row> {
  /** Reactive by id. Rows are replaced whole, so none is ever made deeply reactive. */
  rows: ReadonlyMap<string, Row>;
  reset(rows: Row[]): void;
  apply(patch: TablePatch<Row> | undefined): void;
  /** For what must not walk the whole table at each change. Returns the way to stop. */
  observe(observer: Observer<Row>): () => void;
}

export function createTable<Row extends { id: string }>(): Table<Row> {
  const plain = new Map<string, Row>();
  const rows = shallowReactive(plain);
  const observers = new Set<Observer<Row>>();

  function replace(id: string, after?: Row): RowChange<Row> {
    const before = plain.get(id);
    if (after) rows.set(id, after);
    else rows.delete(id);
    return { before, after };
  }

  return {
    rows,
    reset(all) {
      rows.clear();
      for (const row of all) rows.set(row.id, row);
      for (const observer of observers) observer(null);
    },
    apply(patch) {
      if (!patch) return;
      const changes = [
        ...patch.removed.map((id) => replace(id)),
        ...patch.put.map((row) => replace(row.id, row)),
      ];
      for (const observer of observers) observer(changes);
    },
    observe(observer) {
      observers.add(observer);
      return () => void observers.delete(observer);
    },
  };
}

import { isDeepStrictEqual } from 'node:util';
import { INITIAL_VALUES } from '@common/state';
import type { Patch, Rows, Snapshot, TableName, TablePatch, Values } from '@common/state';
import { onAbort, type Cancel, type Clock } from '../runtime/clock';

/** One frame: a window could not show changes any sooner. */
const BATCH_MS = 16;
/** An agent who is out of sight shows only in counts, which nobody can read any faster. */
const OUT_OF_SIGHT_MS = 500;
/** Applying more at one go would keep the page from a key or a click. */
const MOST_HELD_BACK = 100;

/** Rows by id, which remembers which of them changed. Rows are replaced, never changed in place. */
export class Table<Row extends { id: string }> {
  readonly #rows = new Map<string, Row>();
  readonly #changed = new Set<string>();
  readonly #watchers = new Set<(id: string) => unknown>();

  constructor(
    private readonly tell: (listener: () => unknown) => void,
    private readonly onChange: (id: string) => void,
  ) {}

  get changedCount(): number {
    return this.#changed.size;
  }

  get(id: string): Row | undefined {
    return this.#rows.get(id);
  }

  all(): Row[] {
    return [...this.#rows.values()];
  }

  put(row: Row): void {
    if (isDeepStrictEqual(this.#rows.get(row.id), row)) return;
    this.#rows.set(row.id, row);
    this.#touch(row.id);
  }

  remove(id: string): void {
    if (this.#rows.delete(id)) this.#touch(id);
  }

  /** Hears of each row as it is put or removed, where a patch shows only the last of several. */
  watch(signal: AbortSignal, watcher: (id: string) => unknown): void {
    this.#watchers.add(watcher);
    onAbort(signal, () => this.#watchers.delete(watcher));
  }

  takePatch(): TablePatch<Row> | undefined {
    if (!this.#changed.size) return undefined;
    const patch: TablePatch<Row> = { put: [], removed: [] };
    for (const id of this.#changed) {
      const row = this.#rows.get(id);
      if (row) patch.put.push(row);
      else patch.removed.push(id);
    }
    this.#changed.clear();
    return patch;
  }

  #touch(id: string): void {
    this.#changed.add(id);
    for (const watcher of this.#watchers) this.tell(() => watcher(id));
    this.onChange(id);
  }
}

type Tables = { [Name in TableName]: Table<Rows[Name]> };

/** The state that windows mirror. Changes leave it as numbered patches. */
export class Store {
  readonly tables: Tables = {
    agents: this.#table((id) => (this.#canWait(id) ? OUT_OF_SIGHT_MS : BATCH_MS)),
    queues: this.#table(),
    dialogs: this.#table(),
    channels: this.#table(),
    tasks: this.#table(),
    alerts: this.#table(),
    bulkResults: this.#table(),
  };
  readonly #values = { ...INITIAL_VALUES };
  readonly #listeners = new Set<(patch: Patch) => void>();
  readonly #watchers = new Set<{ keys: string[]; run(): void }>();
  #changedValues: Partial<Values> = {};
  #sequence = 0;
  #flushedAt = -Infinity;
  #nextFlush: { gapMs: number; cancel?: Cancel } | undefined;
  #agentsInSight: ReadonlySet<string> | null = null;
  #report: ((error: unknown) => void) | undefined;

  /** Without a clock, each change is a patch of its own. */
  constructor(private readonly clock?: Clock) {}

  get values(): Readonly<Values> {
    return this.#values;
  }

  set(values: Partial<Values>): void {
    const changes = Object.entries(values).filter(
      ([key, value]) => !isDeepStrictEqual(this.#values[key as keyof Values], value),
    );
    if (!changes.length) return;
    Object.assign(this.#values, Object.fromEntries(changes));
    Object.assign(this.#changedValues, Object.fromEntries(changes));
    for (const { keys, run } of this.#watchers) {
      if (changes.some(([key]) => keys.includes(key))) this.#tell(run);
    }
    this.#changed();
  }

  /** Runs as soon as any of these values changes, ahead of the patch. */
  watch(signal: AbortSignal, keys: (keyof Values)[], run: () => void): void {
    const watcher = { keys, run };
    this.#watchers.add(watcher);
    onAbort(signal, () => this.#watchers.delete(watcher));
  }

  /** Hears of each watcher or subscriber that throws. With nobody to hear, the error goes uncaught. */
  reportErrors(signal: AbortSignal, report: (error: unknown) => void): void {
    this.#report = report;
    onAbort(signal, () => (this.#report = undefined));
  }

  /** Changes to other agents wait for company. Null is everyone. */
  setAgentsInSight(ids: string[] | null): void {
    this.#agentsInSight = ids && new Set(ids);
  }

  /** Back to the start, but for the values given. */
  reset(kept: Partial<Values>): void {
    this.set({ ...INITIAL_VALUES, ...kept });
    for (const table of Object.values(this.tables)) {
      for (const { id } of table.all()) table.remove(id);
    }
  }

  subscribe(listener: (patch: Patch) => void): Cancel {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  snapshot(): Snapshot {
    this.flush();
    const tables = this.#eachTable((table) => table.all()) as Snapshot['tables'];
    return { sequence: this.#sequence, values: { ...this.#values }, tables };
  }

  flush(): void {
    this.#nextFlush?.cancel?.();
    this.#nextFlush = undefined;
    const values = this.#changedValues;
    const tables = this.#eachTable((table) => table.takePatch()) as Patch['tables'];
    if (!Object.keys(values).length && !Object.keys(tables).length) return;
    this.#changedValues = {};
    this.#flushedAt = this.clock?.monotonic() ?? 0;
    const patch = { sequence: ++this.#sequence, values, tables };
    for (const listener of this.#listeners) this.#tell(() => listener(patch));
  }

  #table<Row extends { id: string }>(gapMsFor?: (id: string) => number): Table<Row> {
    return new Table(
      (listener) => this.#tell(listener),
      (id) => this.#changed(gapMsFor?.(id)),
    );
  }

  /** An error is reported afterwards, so that it keeps no other listener from hearing of the change. */
  #tell(listener: () => unknown): void {
    try {
      listener();
    } catch (error) {
      queueMicrotask(() => {
        if (!this.#report) throw error;
        this.#report(error);
      });
    }
  }

  #canWait(agentId: string): boolean {
    const isInSight = this.#agentsInSight?.has(agentId) ?? true;
    return !isInSight && this.tables.agents.changedCount < MOST_HELD_BACK;
  }

  /** `gapMs` is how long after the last patch this change may leave. */
  #changed(gapMs = BATCH_MS): void {
    if (!this.clock) return this.flush();
    if (this.#nextFlush && this.#nextFlush.gapMs <= gapMs) return;
    this.#nextFlush?.cancel?.();
    this.#nextFlush = { gapMs };
    const waitMs = Math.min(gapMs, this.#flushedAt + gapMs - this.clock.monotonic());
    if (waitMs > 0) this.#nextFlush.cancel = this.clock.after(waitMs, () => this.flush());
    // After a quiet spell there is nothing to wait for, but the rest of what came with this change.
    else queueMicrotask(() => this.flush());
  }

  #eachTable(take: (table: Tables[TableName]) => unknown): object {
    const entries = Object.entries(this.tables).map(([name, table]) => [name, take(table)]);
    return Object.fromEntries(entries.filter(([, taken]) => taken !== undefined));
  }
}

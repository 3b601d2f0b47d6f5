import { pack } from '@common/packed';
import type { Batch } from './batch';
import { activityCsv, queuesCsv, spellsCsv, totalsCsv } from './exports';
import { activity, queueSeries, strips, timeline } from './queries';
import type { Tables } from './tables';

const CHANGES = {
  write: (tables: Tables, batch: Batch) => tables.write(batch),
  prune: (tables: Tables, before: number) => tables.prune(before),
  erase: (tables: Tables) => tables.erase(),
};

const OPERATIONS = {
  ...CHANGES,
  firstFreeTime: (tables: Tables, from: number, roomMs: number) =>
    tables.firstFreeTime(from, roomMs),
  endOfRecordsBefore: (tables: Tables, time: number) => tables.endOfRecordsBefore(time),
  setSkew: (tables: Tables, skewMs: number) => void (tables.skewMs = skewMs),
  strips,
  timeline: (...args: Parameters<typeof timeline>) => pack(timeline(...args)),
  queueSeries,
  activity,
  spellsCsv,
  totalsCsv,
  queuesCsv,
  activityCsv,
};

export function onlyReads(name: Operation): boolean {
  return !(name in CHANGES);
}

export type Operation = keyof typeof OPERATIONS;
export type Arguments<Name extends Operation> =
  Parameters<(typeof OPERATIONS)[Name]> extends [Tables, ...infer Rest] ? Rest : never;
export type Answer<Name extends Operation> = ReturnType<(typeof OPERATIONS)[Name]>;

export function perform(tables: Tables, name: Operation, args: unknown[]): unknown {
  return (OPERATIONS[name] as (tables: Tables, ...args: unknown[]) => unknown)(tables, ...args);
}

/** One history file. Operations run in the order asked, and reject with SQLite's `code`. */
export interface HistoryFile {
  ask<Name extends Operation>(name: Name, ...args: Arguments<Name>): Promise<Answer<Name>>;
  /** Resolves when all that was asked is done, and the file is let go. */
  close(): Promise<void>;
}

import type { AgentState } from '@common/model/agent';
import type { Activity, Period } from '@common/model/history';
import type { Whose } from '@common/oversight-commands';
import type Database from 'libsql';
import { emptyBatch, movedEntry, type Batch, type FeedName, type Figures } from './batch';
import { joinOverlapping } from './periods';
import { prepareSchema, TABLES } from './schema';

export interface Standing {
  team: string;
  state: AgentState;
  reason: string;
}

type Parameter = string | number;

function replaceInto(table: string, columns: number): string {
  const values = Array.from({ length: columns }, (_, index) => `value->>${index}`);
  return `REPLACE INTO ${table} SELECT ${values.join()} FROM json_each(?)`;
}

/** Each takes all its rows as one JSON array: a call into SQLite costs more than a row does. */
const WRITES: [keyof Batch, string][] = [
  ['spans', replaceInto('spans', 3)],
  ['members', replaceInto('members', 3)],
  ['queues', replaceInto('queues', 2)],
  ['samples', replaceInto('samples', 6)],
  ['activity', replaceInto('activity', 4)],
  [
    'changes',
    `INSERT OR IGNORE INTO standings (team, state, reason)
     SELECT value->>2, value->>3, value->>4 FROM json_each(?) WHERE value->>3 IS NOT NULL`,
  ],
  [
    'changes',
    `REPLACE INTO changes SELECT value->>0, value->>1, (
       SELECT id FROM standings WHERE (team, state, reason) = (value->>2, value->>3, value->>4)
     ) FROM json_each(?)`,
  ],
];

/** The logs of things that hold until they next change, and where their owners are listed. */
const LOGS = [
  { log: 'changes', key: 'agent', feed: 'agents', list: 'members', listed: 'agent' },
  { log: 'samples', key: 'queue', feed: 'queues', list: 'queues', listed: 'id' },
];

/** One owner's rows in a period, after the one that was in force at its start. */
function inForce(log: string, key: string, columns: string): string {
  const first = `SELECT max(at) FROM ${log} WHERE ${key} = ?4 AND at <= ?1`;
  return `SELECT json_group_array(json_array(at - CAST(?3 AS INTEGER), ${columns})) FROM (
    SELECT * FROM ${log} WHERE ${key} = ?4 AND at >= coalesce((${first}), ?1) AND at < ?2 ORDER BY at
  )`;
}

/** All the SQL. Values reach it only as parameters. */
export class Tables {
  /** How far the stored times are ahead of the server's clock. Reading is on the server's. */
  skewMs = 0;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(private readonly database: Database.Database) {
    prepareSchema(database);
  }

  /** If another copy has erased what this batch goes on from, only its activity is kept. */
  write(batch: Batch): 'written' | 'erased' {
    return this.#transaction(() => {
      const goesOn = batch.continued.every(
        (span) => this.#rows('SELECT 1 FROM spans WHERE feed = ? AND start = ?', ...span).length,
      );
      const kept = goesOn ? batch : { ...emptyBatch(), activity: batch.activity };
      for (const [part, sql] of WRITES) {
        if (kept[part].length) this.#run(sql, JSON.stringify(kept[part]));
      }
      return goesOn ? 'written' : 'erased';
    });
  }

  /** The first stored time, from `from` on, after which `roomMs` hold no record. */
  firstFreeTime(from: number, roomMs: number): number {
    const sql = 'SELECT max(stop) FROM spans WHERE stop > ? AND start < ?';
    const stop = this.#rows<[number | null]>(sql, from, from + roomMs)[0]?.[0];
    return stop ? this.firstFreeTime(stop, roomMs) : from;
  }

  /** When the recording that began before `time` ended, or null if there was none. */
  endOfRecordsBefore(time: number): number | null {
    const sql = 'SELECT max(stop) FROM spans WHERE start < ?';
    return this.#rows<[number | null]>(sql, time)[0]?.[0] ?? null;
  }

  prune(before: number): void {
    this.#transaction(() => {
      this.#run('DELETE FROM spans WHERE stop <= ?', before);
      for (const { log, key, feed, list, listed } of LOGS) {
        const owners = `SELECT ${listed} FROM ${list}`;
        // What was in force at the cut goes on from there, if its span does.
        this.#run(
          `UPDATE OR IGNORE ${log} SET at = ?1 WHERE (${key}, at) IN (
             SELECT ${key}, max(at) FROM ${log} WHERE ${key} IN (${owners}) AND at < ?1
             AND at >= (SELECT min(start) FROM spans WHERE feed = '${feed}') GROUP BY ${key})`,
          before,
        );
        this.#run(`DELETE FROM ${log} WHERE ${key} IN (${owners}) AND at < ?`, before);
        this.#run(`DELETE FROM ${list} WHERE NOT EXISTS (
          SELECT 1 FROM ${log} WHERE ${log}.${key} = ${list}.${listed})`);
      }
      this.#run(
        'REPLACE INTO spans SELECT feed, ?1, max(stop) FROM spans WHERE start <= ?1 GROUP BY feed',
        before,
      );
      this.#run('DELETE FROM spans WHERE start < ?', before);
      this.#run('DELETE FROM activity WHERE at < ?', before);
    });
  }

  /** Leaves nothing readable in the file's free pages, or in its log. */
  erase(): void {
    this.#transaction(() => TABLES.forEach((table) => this.#run(`DELETE FROM ${table}`)));
    this.database.exec('VACUUM; PRAGMA wal_checkpoint(TRUNCATE)');
  }

  /** In order. Those of two copies that recorded side by side count as one. */
  spans(feed: FeedName, period: Period): Period[] {
    const sql = `SELECT start - CAST(?3 AS INTEGER), stop - CAST(?3 AS INTEGER) FROM spans
      WHERE feed = ?4 AND stop > max(start, ?1) AND start < ?2 ORDER BY start`;
    const rows = this.#rows<[number, number]>(sql, ...this.#stored(period), feed);
    return joinOverlapping(rows.map(([from, to]) => ({ from, to })));
  }

  members({ type, id }: Whose): [id: string, name: string][] {
    const column = type === 'team' ? 'team' : 'agent';
    return this.#rows(`SELECT agent, name FROM members WHERE ${column} = ? GROUP BY agent`, id);
  }

  standings(): Map<number | null, Standing> {
    const rows = this.#rows<[number, string, string, string]>('SELECT * FROM standings');
    return new Map(rows.map(([id, team, state, reason]) => [id, { team, state, reason }]));
  }

  changes(agentId: string, period: Period): [at: number, standing: number | null][] {
    return this.#json(inForce('changes', 'agent', 'standing'), ...this.#stored(period), agentId);
  }

  queueNames(): Map<string, string> {
    return new Map(this.#rows<[string, string]>('SELECT id, name FROM queues'));
  }

  samples(queueId: string, period: Period): [at: number, ...Figures][] {
    const sql = inForce(
      'samples',
      'queue',
      'waiting, longest_since - CAST(?3 AS INTEGER), ready, talking',
    );
    return this.#json(sql, ...this.#stored(period), queueId);
  }

  activity<Kind extends keyof Activity>(kind: Kind, period: Period): Activity[Kind] {
    const sql = `SELECT json_group_array(json(entry)) FROM (
      SELECT entry FROM activity WHERE kind = ? AND at >= ? AND at < ? ORDER BY at DESC)`;
    const [from, to, skewMs] = this.#stored(period);
    const entries = this.#json<object[]>(sql, kind, from, to);
    return entries.map((entry) => movedEntry(entry, -skewMs)) as Activity[Kind];
  }

  #stored({ from, to }: Period): [from: number, to: number, skewMs: number] {
    return [from + this.skewMs, to + this.skewMs, this.skewMs];
  }

  #transaction<Result>(work: () => Result): Result {
    this.database.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.database.exec('COMMIT');
      return result;
    } catch (error) {
      // After a full disk, SQLite has rolled back by itself.
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      throw error;
    }
  }

  #prepared(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #run(sql: string, ...parameters: Parameter[]): void {
    this.#prepared(sql).run(parameters);
  }

  #rows<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#prepared(sql).raw().all(parameters) as Row[];
  }

  #json<Value>(sql: string, ...parameters: Parameter[]): Value {
    return JSON.parse(String(this.#rows<[string]>(sql, ...parameters)[0]?.[0])) as Value;
  }
}

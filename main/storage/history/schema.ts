import type Database from 'libsql';

/** Each step takes a file to the next version, which is kept as its `user_version`. */
const STEPS = [
  `
  -- When a feed, 'agents' or 'queues', was being received. Nothing outside these spans counts.
  CREATE TABLE spans (
    feed TEXT NOT NULL, start INTEGER NOT NULL, stop INTEGER NOT NULL, PRIMARY KEY (feed, start)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE members (
    team TEXT NOT NULL, agent TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (agent, team)
  ) STRICT, WITHOUT ROWID;
  -- The few combinations that millions of changes refer to.
  CREATE TABLE standings (
    id INTEGER PRIMARY KEY, team TEXT NOT NULL, state TEXT NOT NULL, reason TEXT NOT NULL,
    UNIQUE (team, state, reason)
  ) STRICT;
  -- A change holds until the agent's next, or the end of its span. No standing: they left our view.
  CREATE TABLE changes (
    agent TEXT NOT NULL, at INTEGER NOT NULL, standing INTEGER, PRIMARY KEY (agent, at)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE queues (id TEXT PRIMARY KEY, name TEXT NOT NULL) STRICT, WITHOUT ROWID;
  CREATE TABLE samples (
    queue TEXT NOT NULL, at INTEGER NOT NULL,
    waiting INTEGER, longest_since INTEGER, ready INTEGER, talking INTEGER, PRIMARY KEY (queue, at)
  ) STRICT, WITHOUT ROWID;
  -- The user's own 'calls', 'tasks' and 'interventions', each as JSON.
  CREATE TABLE activity (
    kind TEXT NOT NULL, at INTEGER NOT NULL, id TEXT NOT NULL, entry TEXT NOT NULL,
    PRIMARY KEY (kind, at, id)
  ) STRICT, WITHOUT ROWID;
  `,
];

export const TABLES = ['spans', 'members', 'standings', 'changes', 'queues', 'samples', 'activity'];

/** The `code` of the error for a file that a later release wrote. */
export const NEWER_FILE = 'NEWER_FILE';

/** Writes nothing to a file that it does not understand. */
export function prepareSchema(database: Database.Database): void {
  const version = versionOf(database);
  if (version > STEPS.length) {
    throw Object.assign(new Error(`Version ${version}`), { code: NEWER_FILE });
  }
  // With a write-ahead log, NORMAL keeps the file whole through a crash and spares a sync a write.
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
  if (version === STEPS.length) return;
  // The version is read again under the lock, since another copy may be doing the same.
  database.exec('BEGIN IMMEDIATE');
  try {
    const steps = STEPS.slice(versionOf(database)).join('');
    database.exec(`${steps} PRAGMA user_version = ${STEPS.length}; COMMIT`);
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

function versionOf(database: Database.Database): number {
  return (database.prepare('PRAGMA user_version').raw().get() as [number])[0];
}

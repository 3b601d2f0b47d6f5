import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';

const DAY_MS = 86_400_000;
/** An eight-hour shift, with a change of state every 90 s. */
const CHANGES_A_DAY = 320;

/** Adds whole days, ending at `until`, for every agent in the one history file under this folder. */
export function seedHistory(home: string, days: number, until: number) {
  const file = readdirSync(home, { recursive: true }).find((name) => `${name}`.endsWith('.sqlite'));
  const database = new Database(join(home, `${file}`));
  database.exec(`
    PRAGMA journal_mode = OFF;
    CREATE TEMP TABLE turn (n INTEGER PRIMARY KEY, state);
    INSERT INTO turn VALUES (0, 'READY'), (1, 'RESERVED'), (2, 'TALKING'), (3, 'WORK_READY');
    INSERT OR IGNORE INTO standings (team, state, reason) SELECT team, state, '' FROM members, turn;
    CREATE TEMP TABLE step AS WITH RECURSIVE counter (n) AS (
      SELECT 0 UNION ALL SELECT n + 1 FROM counter WHERE n + 1 < ${days * CHANGES_A_DAY}
    ) SELECT n, ${until - days * DAY_MS} + n / ${CHANGES_A_DAY} * ${DAY_MS} + n % ${CHANGES_A_DAY} * 90000 AS at FROM counter;
    INSERT INTO spans SELECT 'agents', at, at + ${CHANGES_A_DAY * 90_000} FROM step WHERE n % ${CHANGES_A_DAY} = 0;
    CREATE TEMP TABLE cycle (team, n, id, PRIMARY KEY (team, n)) WITHOUT ROWID;
    INSERT INTO cycle SELECT team, n, id FROM standings JOIN turn USING (state) WHERE reason = '';
    INSERT INTO changes SELECT agent, at, id FROM members CROSS JOIN step
      CROSS JOIN cycle ON cycle.team = members.team AND cycle.n = step.n % 4;
  `);
  database.close();
}

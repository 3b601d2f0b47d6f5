-- A version 1 history file.
PRAGMA user_version = 1;
CREATE TABLE spans (
  feed TEXT NOT NULL, start INTEGER NOT NULL, stop INTEGER NOT NULL, PRIMARY KEY (feed, start)
) STRICT, WITHOUT ROWID;
CREATE TABLE members (
  team TEXT NOT NULL, agent TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (agent, team)
) STRICT, WITHOUT ROWID;
CREATE TABLE standings (
  id INTEGER PRIMARY KEY, team TEXT NOT NULL, state TEXT NOT NULL, reason TEXT NOT NULL,
  UNIQUE (team, state, reason)
) STRICT;
CREATE TABLE changes (
  agent TEXT NOT NULL, at INTEGER NOT NULL, standing INTEGER, PRIMARY KEY (agent, at)
) STRICT, WITHOUT ROWID;
CREATE TABLE queues (id TEXT PRIMARY KEY, name TEXT NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE samples (
  queue TEXT NOT NULL, at INTEGER NOT NULL,
  waiting INTEGER, longest_since INTEGER, ready INTEGER, talking INTEGER, PRIMARY KEY (queue, at)
) STRICT, WITHOUT ROWID;
CREATE TABLE activity (
  kind TEXT NOT NULL, at INTEGER NOT NULL, id TEXT NOT NULL, entry TEXT NOT NULL,
  PRIMARY KEY (kind, at, id)
) STRICT, WITHOUT ROWID;
INSERT INTO spans VALUES ('agents', 60000, 300000), ('agents', 360000, 420000), ('queues', 60000, 120000);
INSERT INTO members VALUES ('5000', '002004', 'Inés Calderón');
INSERT INTO standings VALUES (1, '5000', 'TALKING', ''), (2, '5000', 'NOT_READY', 'Lunch');
INSERT INTO changes VALUES ('002004', 60000, 1), ('002004', 180000, 2), ('002004', 360000, 2);
INSERT INTO queues VALUES ('0', 'Customer Care');
INSERT INTO samples VALUES ('0', 60000, 2, 30000, 0, 4);
INSERT INTO activity VALUES
  ('calls', 70000, '1', '{"id":"1","direction":"incoming","number":"0123","startedAt":70000,"answeredAt":null,"endedAt":80000}'),
  ('tasks', 90000, '2', '{"id":"2","channel":"Chat","startedAt":90000,"endedAt":99000,"dispositionCode":"CD_NORMAL_END_TASK"}'),
  ('interventions', 100000, 'monitor 002004', '{"at":100000,"action":"monitor","agentId":"002004","agentName":"Inés Calderón"}');

// Scripts read these files, so a column keeps its place and meaning, and a new one goes last.
import {
  INTERVENTION_LABELS,
  recordedSpan,
  type CsvFile,
  type Period,
} from '@common/model/history';
import type { Whose } from '@common/oversight-commands';
import { GROUP_LABELS, STATE_GROUPS, stateLabel } from '@common/state-groups';
import { csvFile, seconds, utcOffset, type Cell } from '../csv';
import { eachHeld } from './periods';
import { activity, queueSeries, timeline } from './queries';
import type { Tables } from './tables';

const MINUTE_MS = 60_000;
const PERIOD_HEADINGS = ['From', 'To', 'Seconds', 'From offset', 'To offset'];

/** What the window knows, and the history file does not. */
export interface Screen {
  /** The window shows each time on the workstation's clock, which is this far behind the server's. */
  clockOffsetMs: number;
  userId: string;
  teamNames: Map<string, string>;
}

function shownAs(serverTime: number, { clockOffsetMs }: Screen): Date {
  return new Date(serverTime - clockOffsetMs);
}

/** To the nearest minute, since the offset may have changed a little after the window used it. */
function startOf({ from }: Period, { clockOffsetMs }: Screen): number {
  return Math.round((from - clockOffsetMs) / MINUTE_MS) * MINUTE_MS;
}

function periodCells({ from, to }: Period, screen: Screen): Cell[] {
  const ends = [shownAs(from, screen), shownAs(to, screen)];
  return [...ends, seconds(Math.max(0, to - from)), ...ends.map(utcOffset)];
}

function nameOf({ type, id }: Whose, { teamNames }: Screen): string[] {
  return [type, id, (type === 'team' && teamNames.get(id)) || ''];
}

export function spellsCsv(tables: Tables, of: Whose, period: Period, screen: Screen): CsvFile {
  const { agents, gaps } = timeline(tables, of, period);
  const rows = [
    ['Agent', 'ID', 'State', 'Reason', ...PERIOD_HEADINGS],
    ...agents.flatMap(({ id, name, spells }) =>
      spells.map((spell) => [
        name,
        id,
        stateLabel(spell.state),
        spell.reason,
        ...periodCells(spell, screen),
      ]),
    ),
    ...gaps.map((gap) => [null, null, 'Not recorded', null, ...periodCells(gap, screen)]),
  ];
  return csvFile('timeline', startOf(period, screen), rows, nameOf(of, screen));
}

export function totalsCsv(tables: Tables, of: Whose, period: Period, screen: Screen): CsvFile {
  const { agents, totals } = timeline(tables, of, period);
  const span = recordedSpan(agents);
  const start = startOf(period, screen);
  const teamsOf = (agentId: string): string =>
    (of.type === 'team' ? [of.id] : teamsDuring(tables, agentId, period))
      .map((id) => screen.teamNames.get(id) ?? id)
      .join(', ');
  const reasons = totals.byReason.map(({ reason }) => reason);
  const headings = [
    ...['Agent', 'ID', 'Occupancy (%)', 'Talk spells', 'Longest talk spell (s)'],
    ...STATE_GROUPS.map((group) => `${GROUP_LABELS[group]} (s)`),
    ...reasons.map((reason) => `Not ready: ${reason || 'no reason'} (s)`),
    ...['Not recorded (s)', 'Date', 'Team'],
  ];
  const rows = agents.map(({ id, name, totals: { occupancy, talkSpells, byState, byReason } }) => [
    name,
    id,
    occupancy === null ? null : Math.round(occupancy * 100),
    talkSpells.count,
    seconds(talkSpells.longestMs),
    ...STATE_GROUPS.map((group) => seconds(byState[group])),
    ...reasons.map((reason) => seconds(byReason.find((each) => each.reason === reason)?.ms ?? 0)),
    seconds(STATE_GROUPS.reduce((left, group) => left - byState[group], span.to - span.from)),
    { dayOf: new Date(start) },
    teamsOf(id),
  ]);
  return csvFile('totals', start, [headings, ...rows], nameOf(of, screen));
}

function teamsDuring(tables: Tables, agentId: string, period: Period): string[] {
  const standings = tables.standings();
  const teams = new Set<string>();
  eachHeld(tables.changes(agentId, period), tables.spans('agents', period), period, ([, id]) => {
    const team = standings.get(id)?.team;
    if (team) teams.add(team);
  });
  return [...teams];
}

export function queuesCsv(
  tables: Tables,
  queueIds: string[],
  period: Period,
  screen: Screen,
): CsvFile {
  const { from, to } = period;
  const names = tables.queueNames();
  const minutes = Math.max(1, Math.ceil((to - from) / MINUTE_MS));
  const all = queueSeries(tables, queueIds, { from, to: from + minutes * MINUTE_MS }, minutes);
  const rows = all.flatMap(({ id, times, waiting, longestWaitMs, ready, talking }) =>
    times.flatMap((time, step) => {
      const wait = seconds(longestWaitMs[step] ?? null);
      const figures = [waiting[step] ?? null, wait, ready[step] ?? null, talking[step] ?? null];
      const isRecorded = figures.some((figure) => figure !== null);
      const minute = shownAs(time, screen);
      return isRecorded ? [[names.get(id) ?? id, minute, ...figures, utcOffset(minute)]] : [];
    }),
  );
  const headings = [
    'Queue',
    'Minute',
    'Most waiting',
    'Longest wait (s)',
    'Fewest ready',
    'Most talking',
    'Offset',
  ];
  const [only] = queueIds.length === 1 ? queueIds : [];
  const subject = only === undefined ? [] : [only, names.get(only) ?? ''];
  return csvFile('queues', startOf(period, screen), [headings, ...rows], subject);
}

interface ActivityRow extends Period {
  cells: [what: string, whom: string, result: string];
  talkMs?: number;
}

export function activityCsv(tables: Tables, period: Period, screen: Screen): CsvFile {
  const { calls, tasks, interventions } = activity(tables, period);
  const entries = [
    ...calls.map(({ direction, number, answeredAt, startedAt, endedAt }): ActivityRow => {
      const what = direction === 'incoming' ? 'Incoming call' : 'Outgoing call';
      return {
        cells: [what, number, answeredAt ? 'Answered' : 'Not answered'],
        from: startedAt,
        to: endedAt,
        talkMs: answeredAt ? Math.max(0, endedAt - answeredAt) : undefined,
      };
    }),
    ...tasks.map(({ channel, dispositionCode, startedAt, endedAt }): ActivityRow => ({
      cells: ['Task', channel, dispositionCode],
      from: startedAt,
      to: endedAt,
    })),
    ...interventions.map(({ action, agentName, at }): ActivityRow => ({
      cells: ['Intervention', agentName, INTERVENTION_LABELS[action]],
      from: at,
      to: at,
    })),
  ].sort((a, b) => a.from - b.from);
  const rows = [
    ['What', 'With', 'Result', ...PERIOD_HEADINGS, 'Talk time (s)'],
    ...entries.map((row) => [
      ...row.cells,
      ...periodCells(row, screen),
      seconds(row.talkMs ?? null),
    ]),
  ];
  return csvFile('activity', startOf(period, screen), rows, [screen.userId]);
}

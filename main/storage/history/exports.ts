import { INTERVENTION_LABELS, type CsvFile, type Period } from '@common/model/history';
import type { Whose } from '@common/oversight-commands';
import { GROUP_LABELS, STATE_GROUPS, stateLabel } from '@common/state-groups';
import { csvFile, seconds, type Cell } from '../csv';
import { activity, queueSeries, timeline } from './queries';
import type { Tables } from './tables';

const MINUTE_MS = 60_000;
const PERIOD_HEADINGS = ['From', 'To', 'Seconds'];

function periodCells(from: number, to: number): Cell[] {
  return [new Date(from), new Date(to), seconds(to - from)];
}

export function spellsCsv(tables: Tables, of: Whose, period: Period): CsvFile {
  const { agents, gaps } = timeline(tables, of, period);
  return csvFile('timeline', period.from, [
    ['Agent', 'ID', 'State', 'Reason', ...PERIOD_HEADINGS],
    ...agents.flatMap(({ id, name, spells }) =>
      spells.map(({ state, reason, from, to }) => [
        name,
        id,
        stateLabel(state),
        reason,
        ...periodCells(from, to),
      ]),
    ),
    ...gaps.map(({ from, to }) => [null, null, 'Not recorded', null, ...periodCells(from, to)]),
  ]);
}

export function totalsCsv(tables: Tables, of: Whose, period: Period): CsvFile {
  const { agents, totals } = timeline(tables, of, period);
  const reasons = totals.byReason.map(({ reason }) => reason);
  const headings = [
    ...['Agent', 'ID', 'Occupancy (%)', 'Talk spells', 'Longest talk spell (s)'],
    ...STATE_GROUPS.map((group) => `${GROUP_LABELS[group]} (s)`),
    ...reasons.map((reason) => `Not ready: ${reason || 'no reason'} (s)`),
  ];
  const rows = agents.map(({ id, name, totals: { occupancy, talkSpells, byState, byReason } }) => [
    name,
    id,
    occupancy === null ? null : Math.round(occupancy * 100),
    talkSpells.count,
    seconds(talkSpells.longestMs),
    ...STATE_GROUPS.map((group) => seconds(byState[group])),
    ...reasons.map((reason) => seconds(byReason.find((each) => each.reason === reason)?.ms ?? 0)),
  ]);
  return csvFile('totals', period.from, [headings, ...rows]);
}

export function queuesCsv(tables: Tables, queueIds: string[], { from, to }: Period): CsvFile {
  const names = tables.queueNames();
  const minutes = Math.max(1, Math.ceil((to - from) / MINUTE_MS));
  const all = queueSeries(tables, queueIds, { from, to: from + minutes * MINUTE_MS }, minutes);
  const rows = all.flatMap(({ id, times, waiting, longestWaitMs, ready, talking }) =>
    times.flatMap((time, step) => {
      const wait = seconds(longestWaitMs[step] ?? null);
      const figures = [waiting[step] ?? null, wait, ready[step] ?? null, talking[step] ?? null];
      const isRecorded = figures.some((figure) => figure !== null);
      return isRecorded ? [[names.get(id) ?? id, new Date(time), ...figures]] : [];
    }),
  );
  const headings = [
    'Queue',
    'Minute',
    'Most waiting',
    'Longest wait (s)',
    'Fewest ready',
    'Most talking',
  ];
  return csvFile('queues', from, [headings, ...rows]);
}

export function activityCsv(tables: Tables, period: Period): CsvFile {
  const { calls, tasks, interventions } = activity(tables, period);
  const entry = (
    what: string,
    whom: string,
    result: string,
    from: number,
    to = from,
  ): Period & { cells: Cell[] } => ({
    from,
    to,
    cells: [what, whom, result],
  });
  const entries = [
    ...calls.map(({ direction, number, answeredAt, startedAt, endedAt }) => {
      const what = direction === 'incoming' ? 'Incoming call' : 'Outgoing call';
      return entry(what, number, answeredAt ? 'Answered' : 'Not answered', startedAt, endedAt);
    }),
    ...tasks.map((task) =>
      entry('Task', task.channel, task.dispositionCode, task.startedAt, task.endedAt),
    ),
    ...interventions.map(({ action, agentName, at }) =>
      entry('Intervention', agentName, INTERVENTION_LABELS[action], at),
    ),
  ].sort((a, b) => a.from - b.from);
  return csvFile('activity', period.from, [
    ['What', 'With', 'Result', ...PERIOD_HEADINGS],
    ...entries.map(({ cells, from, to }) => [...cells, ...periodCells(from, to)]),
  ]);
}

import type { Activity, Period, QueueSeries, Spell, Strips, Timeline } from '@common/model/history';
import type { Whose } from '@common/oversight-commands';
import { eachHeld, gapsIn } from './periods';
import type { Tables } from './tables';
import { totalsOf } from './totals';

/** Reads what many agents' spells have in common once, and returns the way to read each one's. */
function spellReader(
  tables: Tables,
  period: Period,
  teamId?: string,
): { gaps: Period[]; spellsOf(agentId: string): Spell[] } {
  const spans = tables.spans('agents', period);
  const standings = tables.standings();
  return {
    gaps: gapsIn(period, spans),
    spellsOf(agentId) {
      const spells: Spell[] = [];
      eachHeld(tables.changes(agentId, period), spans, period, ([, id], from, to) => {
        const standing = standings.get(id);
        if (!standing || (teamId !== undefined && standing.team !== teamId)) return;
        const { state, reason } = standing;
        const last = spells.at(-1);
        if (last?.to === from && last.state === state && last.reason === reason) last.to = to;
        else spells.push({ from, to, state, reason });
      });
      return spells;
    },
  };
}

export function strips(tables: Tables, agentIds: string[], period: Period): Strips {
  const { gaps, spellsOf } = spellReader(tables, period);
  return { ...period, gaps, agents: agentIds.map((id) => ({ id, spells: spellsOf(id) })) };
}

export function timeline(tables: Tables, of: Whose, period: Period): Timeline {
  const { spellsOf } = spellReader(tables, period, of.type === 'team' ? of.id : undefined);
  const agents = tables
    .members(of)
    .map(([id, name]) => ({ id, name, spells: spellsOf(id) }))
    .filter(({ spells }) => spells.length)
    .map((agent) => ({ ...agent, totals: totalsOf([agent.spells]) }))
    .sort((a, b) => a.name.localeCompare(b.name));
  // One team can fail to load while the others are recorded, so a gap is time with nobody's record.
  const gaps = agents.reduce(
    (open, { spells }) => open.flatMap((gap) => gapsIn(gap, spells)),
    period.from < period.to ? [period] : [],
  );
  return { gaps, agents, totals: totalsOf(agents.map(({ spells }) => spells)) };
}

export function queueSeries(
  tables: Tables,
  queueIds: string[],
  period: Period,
  points: number,
): QueueSeries[] {
  const spans = tables.spans('queues', period);
  const stepMs = (period.to - period.from) / points;
  const startOf = (step: number): number => Math.round(period.from + step * stepMs);
  const times = Array.from({ length: points }, (_, step) => startOf(step));
  const column = (): (number | null)[] => times.map(() => null);

  return queueIds.map((id) => {
    const series = {
      waiting: column(),
      longestWaitMs: column(),
      ready: column(),
      talking: column(),
    };
    eachHeld(tables.samples(id, period), spans, period, (sample, from, to) => {
      const [, waiting, longestSince, ready, talking] = sample;
      const first = Math.floor((from - period.from) / stepMs);
      for (let step = first; step < points && startOf(step) < to; step++) {
        const keep = (name: keyof typeof series, value: number | null, pick = Math.max): void => {
          if (value !== null) series[name][step] = pick(series[name][step] ?? value, value);
        };
        const until = Math.min(to, startOf(step + 1));
        const noWait = waiting === 0 ? 0 : null;
        keep('waiting', waiting);
        const isWaiting = waiting && longestSince;
        keep('longestWaitMs', isWaiting ? Math.max(0, until - longestSince) : noWait);
        keep('ready', ready, Math.min);
        keep('talking', talking);
      }
    });
    return { id, times, ...series };
  });
}

export function activity(tables: Tables, period: Period): Activity {
  return {
    calls: tables.activity('calls', period),
    tasks: tables.activity('tasks', period),
    interventions: tables.activity('interventions', period),
  };
}

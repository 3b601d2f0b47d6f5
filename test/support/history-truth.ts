import type { Period } from '@common/model/history';
import { unpack } from '@common/packed';
import type { Desktop } from './desktop';
import type { VirtualWorld } from './world';

export interface TruthOptions {
  /** When the desktop signed in, or earlier. The simulator's clock must not have been moved since. */
  from: number;
  /** How late a change may be recorded. A change that was read back, not announced, needs more. */
  toleranceMs?: number;
}

/**
 * Compares what a signed-in supervisor's desktop has recorded of their teams with the simulator's
 * own record. Gaps are allowed. `faults` lists each spell that is untrue for longer than the
 * tolerance, and `recordedMs` is the sum of the spells, which shows that something was compared.
 */
export async function compareHistory(
  world: Pick<VirtualWorld, 'record' | 'serverNow'>,
  desktop: Desktop,
  { from, toleranceMs = 100 }: TruthOptions,
) {
  const period = { from, to: world.serverNow() };
  const { changes } = await world.record();
  const faults: string[] = [];
  let recordedMs = 0;
  const during = ({ from: start, to }: Period) => `from ${start - from} to ${to - from} ms`;

  for (const team of desktop.user?.teams ?? []) {
    const of = { type: 'team', id: team.id } as const;
    const { agents } = unpack(await desktop.run('readTimeline', { of, period }));
    for (const { id, spells } of agents) {
      const own = changes.filter(({ agentId }) => agentId === id);
      spells.forEach((spell, index) => {
        recordedMs += spell.to - spell.from;
        if (spell.from < (spells[index - 1]?.to ?? 0))
          faults.push(`${id} overlaps ${during(spell)}`);
        own.forEach(({ at, state, reasonLabel }, next) => {
          const both = {
            from: Math.max(at, spell.from),
            to: Math.min(own[next + 1]?.at ?? Infinity, spell.to),
          };
          const hasOwnLabel = state === 'NOT_READY' && reasonLabel;
          const isTrue = spell.state === state && (!hasOwnLabel || spell.reason === reasonLabel);
          if (isTrue || both.to - both.from <= toleranceMs) return;
          const recorded = `${spell.state} ${spell.reason}`.trim();
          faults.push(`${id} was ${state} ${reasonLabel} ${during(both)}, not ${recorded}`);
        });
      });
    }
  }
  return { faults, recordedMs };
}

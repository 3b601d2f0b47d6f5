import type { Spell, Totals } from '@common/model/history';
import { groupOf, STATE_GROUPS } from '@common/state-groups';

/** The figures that docs/history.md defines, over one list of spells for each agent. */
export function totalsOf(timelines: Spell[][]): Totals {
  const byState = Object.fromEntries(STATE_GROUPS.map((group) => [group, 0])) as Totals['byState'];
  const byReason = new Map<string, number>();
  const talkSpells = { count: 0, totalMs: 0, longestMs: 0 };

  for (const spells of timelines) {
    let talk = { from: NaN, to: NaN };
    for (const { from, to, state, reason } of spells) {
      const group = groupOf(state);
      byState[group] += to - from;
      if (group === 'not-ready') byReason.set(reason, (byReason.get(reason) ?? 0) + to - from);
      if (group !== 'talking' && group !== 'hold') continue;
      if (talk.to !== from) talkSpells.count++;
      talk = { from: talk.to === from ? talk.from : from, to };
      talkSpells.totalMs += to - from;
      talkSpells.longestMs = Math.max(talkSpells.longestMs, to - talk.from);
    }
  }

  const busyMs = byState.reserved + byState.talking + byState.hold + byState['wrap-up'];
  const availableMs = busyMs + byState.ready;
  return {
    byState,
    byReason: [...byReason].map(([reason, ms]) => ({ reason, ms })).sort((a, b) => b.ms - a.ms),
    occupancy: availableMs ? busyMs / availableMs : null,
    talkSpells,
  };
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countByGroup } from '../agents/states';
import { anAgent } from '../testing/samples';
import { comparing, hasState } from './criteria';
import { Roster } from './roster';

const pick = fc.constantFrom;
const change = fc.record({
  id: pick('1', '2', '3', '4', '5'),
  firstName: pick('Ada', 'Bo', undefined),
  teamId: pick('a', 'b'),
  state: pick('READY', 'TALKING', 'LOGOUT'),
  stateChangeTime: pick(1, 2, null),
});
const sort = fc.record({ column: pick('name', 'state', 'time'), descending: fc.boolean() });

it('shows, change by change, what sorting and counting afresh would', () => {
  fc.assert(
    fc.property(sort, fc.array(change, { maxLength: 40, size: 'max' }), (order, changes) => {
      const compare = comparing(order, { platform: 'CCE', teamNames: new Map() });
      const selection = {
        isCandidate: ({ teamId }) => teamId === 'a',
        hasWantedState: hasState([], false),
      };
      const roster = new Roster([], compare, selection);
      const agents = new Map();
      for (const fields of changes) {
        const order = roster.rows.map(({ id }) => id).join();
        const after = fields.firstName ? anAgent(fields) : undefined;
        const moved = roster.replace(agents.get(fields.id), after);
        if (after) agents.set(fields.id, after);
        else agents.delete(fields.id);

        const candidates = [...agents.values()].filter(selection.isCandidate);
        expect(roster.rows).toEqual(candidates.filter(selection.hasWantedState).sort(compare));
        expect(roster.counts).toEqual(countByGroup(candidates));
        expect(roster.countsByTeam.get('a') ?? roster.counts).toEqual(roster.counts);
        if (!moved) expect(roster.rows.map(({ id }) => id).join()).toBe(order);
      }
      roster.select({ isCandidate: () => true, hasWantedState: () => true });
      expect(roster.rows).toEqual([...agents.values()].sort(compare));
    }),
    { seed: 1 },
  );
});

import { describe, expect, it } from 'vitest';
import { aDialog, aParty } from '../testing/samples';
import { bargeObstacle, otherParties, phaseOf } from './call';

const ME = '4001';
const monitor = { callType: 'SUPERVISOR_MONITOR' };

describe('phaseOf', () => {
  it('goes by the user’s own leg', () => {
    const dialog = aDialog([aParty(ME, 'INITIATED'), aParty('4012', 'ALERTING')]);
    expect(phaseOf(dialog, ME)).toBe('calling');
    expect(phaseOf(dialog, '4012')).toBe('ringing');
  });

  it('calls it a conference only while two others are on the line', () => {
    const withAgent = (state: string) =>
      aDialog([aParty(ME, 'ACTIVE'), aParty('5550142', 'ACTIVE'), aParty('4012', state)]);
    expect(phaseOf(withAgent('ACTIVE'), ME)).toBe('conference');
    expect(phaseOf(withAgent('WRAP_UP'), ME)).toBe('talking');
  });
});

it('still names the caller after they hang up', () => {
  const dialog = aDialog([aParty(ME, 'WRAP_UP'), aParty('5550142', 'DROPPED')]);
  expect(otherParties(dialog, ME)).toEqual(['5550142']);
});

describe('bargeObstacle', () => {
  it('lets the server decide on a live monitor, though it lists no barge action', () => {
    expect(bargeObstacle(aDialog([aParty(ME, 'ACTIVE')], monitor), ME)).toBeNull();
    expect(bargeObstacle(aDialog([aParty(ME, 'HELD')], monitor), ME)).toMatch(/Retrieve/);
  });

  it('needs the action once a failover has lost the call’s data', () => {
    const recovered = { ...monitor, variablesAreLastKnown: true } as const;
    expect(bargeObstacle(aDialog([aParty(ME, 'ACTIVE')], recovered), ME)).toMatch(/failover/);
    expect(
      bargeObstacle(aDialog([aParty(ME, 'ACTIVE', ['BARGE_CALL'])], recovered), ME),
    ).toBeNull();
  });
});

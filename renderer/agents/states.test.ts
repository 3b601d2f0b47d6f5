import { stateLabel } from '@common/state-groups';
import { describe, expect, it } from 'vitest';
import { anAgent } from '../testing/samples';
import { countByGroup, stateNote } from './states';

const reason = (code: string, label = '') => ({ id: '1', code, label, category: 'NOT_READY' });

describe('stateNote', () => {
  it('words a system code by platform', () => {
    const agent = anAgent({ state: 'NOT_READY', reason: reason('32767', 'RONA') });
    expect(stateNote(agent, 'CCE')).toBe('Call not answered');
    expect(stateNote(agent, 'CCX')).toBe('Signed in elsewhere');
  });

  it('says that a Not ready agent is on a call', () => {
    const agent = anAgent({ state: 'NOT_READY', mediaState: 'BUSY', reason: reason('1', 'Lunch') });
    expect(stateNote(agent, 'CCX')).toBe('On a call · Lunch');
  });

  it('falls back to the code of a reason with no label', () => {
    expect(stateNote(anAgent({ state: 'NOT_READY', reason: reason('7') }), 'CCE')).toBe('Reason 7');
  });

  it('gives the pending state with its reason', () => {
    const agent = anAgent({
      state: 'TALKING',
      pendingState: 'NOT_READY',
      reason: reason('1', 'Lunch'),
    });
    expect(stateNote(agent, 'CCE')).toBe('then Not ready · Lunch');
  });

  it('drops a reason left over from an earlier state', () => {
    expect(stateNote(anAgent({ state: 'READY', reason: reason('1', 'Lunch') }), 'CCE')).toBe('');
  });
});

it('shows and counts a state from a later Finesse', () => {
  expect(stateLabel('DEEP_FOCUS')).toBe('Deep focus');
  const agents = ['DEEP_FOCUS', 'WORK', 'WORK_READY'].map((state) => anAgent({ state }));
  expect(countByGroup(agents)).toMatchObject({ unknown: 1, 'wrap-up': 2, ready: 0 });
});

import { describe, expect, it } from 'vitest';
import { anAgent } from '../testing/samples';
import { forceObstacle, monitorObstacle } from './rules';

const STATES = ['LOGOUT', 'NOT_READY', 'READY', 'TALKING', 'HOLD', 'WORK', 'WORK_READY'];
const user = anAgent({ id: 'me', state: 'NOT_READY' });

describe('forceObstacle', () => {
  it.each([
    ['NOT_READY', ['READY', 'WORK', 'WORK_READY']],
    ['READY', ['NOT_READY', 'TALKING', 'HOLD', 'WORK', 'WORK_READY']],
    ['LOGOUT', STATES.slice(1)],
  ] as const)('allows %s from %j', (target, allowed) => {
    expect(STATES.filter((state) => !forceObstacle(anAgent({ state }), target, user))).toEqual(
      allowed,
    );
  });

  it('sends the user to their own menu', () => {
    expect(forceObstacle(user, 'READY', user)).toMatch(/your own state/);
  });
});

describe('monitorObstacle', () => {
  const talking = anAgent({ state: 'TALKING' });
  const idle = { user, platform: 'CCE', onCall: false } as const;

  it.each([
    ['CCE', ['TALKING']],
    ['CCX', ['NOT_READY', 'TALKING']],
  ] as const)('on %s allows %j', (platform, allowed) => {
    const possible = (state: string) => !monitorObstacle(anAgent({ state }), { ...idle, platform });
    expect(STATES.filter(possible)).toEqual(allowed);
  });

  it('takes the user’s own situation into account', () => {
    expect(monitorObstacle(talking, { ...idle, user: { ...user, state: 'READY' } })).toBeNull();
    expect(monitorObstacle(talking, { ...idle, user: { ...user, state: 'WORK' } })).toMatch(
      /Not ready/,
    );
    expect(monitorObstacle(talking, { ...idle, onCall: true })).toMatch(/current call/);
    expect(monitorObstacle(talking, { ...idle, user: talking })).toMatch(/yourself/);
  });
});

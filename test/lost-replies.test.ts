// A proxy passes a command on, or not, and then fails to bring back the reply.
import { describe, expect, test } from 'vitest';
import { virtualWorld, writesBy } from './support/world';

describe.each([408, 500, 502, 503, 504, 524, 'reset'])('a proxy’s %s', (answer) => {
  async function failingOnce(forward: boolean, method: string) {
    const world = await virtualWorld({ release: '12.6' });
    const desktop = await world.desktop().signIn();
    const failure = { path: '/finesse/api', method, answer, forward, times: 1 };
    await world.post('/nodes/A/fail-requests', failure);
    return { world, desktop };
  }

  test('after a call was placed reports the call', async () => {
    const { world, desktop } = await failingOnce(true, 'POST');
    await desktop.run('makeCall', { number: '4002' });
    expect(desktop.dialogs).toHaveLength(1);
    expect((await writesBy(world)).map(({ action }) => action)).toEqual(['LOGIN', 'MAKE_CALL']);
  });

  test('after an agent’s state was changed reports the change', async () => {
    const { desktop } = await failingOnce(true, 'PUT');
    await desktop.run('setAgentState', { agentId: '2001', state: 'LOGOUT' });
    expect(desktop.agent('2001')?.state).toBe('LOGOUT');
  });

  test('in place of a call claims neither outcome', async () => {
    const { desktop } = await failingOnce(false, 'POST');
    const failure = await desktop.failureOf('makeCall', { number: '4002' });
    expect(failure.kind).toBe('unknown-outcome');
  });

  test('after a team message was sent does not call it failed', async () => {
    const { desktop } = await failingOnce(true, 'POST');
    const message = { teamIds: ['5000'], content: 'Back at two', minutes: 5 };
    expect((await desktop.failureOf('sendTeamMessage', message)).kind).toBe('unknown-outcome');
  });
});

test('Finesse’s own 500 is a refusal', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  const failure = { path: '/Dialogs', answer: 500, from: 'finesse' };
  await world.post('/nodes/A/fail-requests', failure);
  expect((await desktop.failureOf('makeCall', { number: '4002' })).kind).toBe('refused');
});

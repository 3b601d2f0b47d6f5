import { expect, test } from 'vitest';
import { SECOND } from '../runtime/clock';
import { startBench, type User } from '../testing/bench';
import { steps } from '../testing/phone';

function signIn(user: User, mode: string, dialNumber = '5550100') {
  const mobileAgent = `<mode>${mode}</mode><dialNumber>${dialNumber}</dialNumber>`;
  return user.setState('LOGIN', { extension: user.extension, mobileAgent });
}

test('a sign-in through the other node loses the details that it omits', async () => {
  const bench = await startBench();
  const shown = async () => (await bench.user().get('/User/1001')).xml.User.mobileAgent;
  await signIn(bench.user(), 'CALL_BY_CALL');
  await signIn(bench.user(0, 1), 'CALL_BY_CALL');
  expect(await shown()).toEqual({ mode: 'CALL_BY_CALL', dialNumber: '5550100' });
  await bench.user().signIn();
  expect(await shown()).toBeUndefined();
});

test('the details can vanish from the User mid-shift', async () => {
  const bench = await startBench();
  await signIn(bench.user(), 'CALL_BY_CALL');
  const xmpp = await bench.user().connect();
  await bench.control('/quirks', { hideMobileAgent: true });
  expect((await xmpp.updates()).map(({ data }) => data.user.mobileAgent)).toEqual([undefined]);
  expect(await bench.agent('1001')).toMatchObject({ mobileAgent: { mode: 'CALL_BY_CALL' } });
});

test.each([
  ['5550100', { state: 'NOT_READY' }],
  ['5550199', { state: 'LOGOUT', reasonCode: '50040', mobileAgent: null }],
])('a nailed connection rings %s first', async (number, outcome) => {
  const bench = await startBench();
  const xmpp = await bench.user().connect();
  await signIn(bench.user(), 'NAILED_CONNECTION', number);
  expect(await steps(xmpp)).toEqual(['POST OTHER_IN ALERTING']);
  await signIn(bench.user(), 'NAILED_CONNECTION', number);
  expect(await xmpp.errors()).toMatchObject([{ errorType: 'Generic Error' }]);
  bench.clock.advance(30 * SECOND);
  expect(await steps(xmpp)).toEqual(['DELETE OTHER_IN DROPPED']);
  expect(await bench.agent('1001')).toMatchObject(outcome);
});

test('it is refused for a bad mode, by the desk settings, and on CCX', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().connect();
  expect((await signIn(bench.user(), 'ROAMING')).refusal).toBe('400 Invalid Input');
  await bench.control('/agents/1001/settings', { mobileAllowed: false });
  await signIn(bench.user(), 'CALL_BY_CALL');
  expect(await xmpp.errors()).toMatchObject([{ errorType: 'Mode Not Allowed' }]);
  const ccx = await startBench({ platform: 'ccx' });
  expect((await signIn(ccx.user(), 'CALL_BY_CALL')).refusal).toBe('501 Not Implemented');
});

import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '../runtime/clock';
import { AGENT, OTHER_TEAM_AGENT, startBench } from '../testing/bench';
import {
  actionsOf,
  dialogEvents,
  legOf,
  PLATFORMS,
  startAgent,
  startCall,
  steps,
  variables,
} from '../testing/phone';

const OUTSIDE = '2025550123';
const BILLING = '8005550111';

describe.each(PLATFORMS)('on %s', (platform) => {
  test('a call is dialled, answered after a moment, and ends with no wrap-up', async () => {
    const { bench, agent, xmpp } = await startAgent({ platform });
    await agent.call(OUTSIDE);
    bench.clock.advance(SECOND);
    expect(await bench.agent(agent.id)).toMatchObject({
      state: platform === 'cce' ? 'TALKING' : 'NOT_READY',
    });
    await bench.control(`/dialogs/${(await agent.dialogs())[0].id}/end`);
    expect(await steps(xmpp)).toEqual([
      'POST OUT INITIATING',
      'POST OUT INITIATING',
      'PUT OUT INITIATED',
      'PUT OUT ALERTING',
      'PUT OUT ACTIVE',
      'PUT OUT ACTIVE',
      'PUT OUT DROPPED',
      'DELETE OUT DROPPED',
    ]);
  });

  test('a call that cannot connect gives its cause, and can only be dropped', async () => {
    const { bench, agent } = await startAgent({ platform });
    await bench.control(`/agents/${AGENT.id}/call`);
    for (const [number, state, stateCause] of [
      ['5550197', 'FAILED', 'BUSY'],
      [AGENT.extension, 'FAILED', 'BUSY'],
      ['5550198', 'FAILED', 'BAD_DESTINATION'],
      ['555-0123', 'FAILED', 'BAD_DESTINATION'],
      ['5550199', 'INITIATED', ''],
    ] as const) {
      await agent.call(number);
      bench.clock.advance(10 * SECOND);
      const [dialog] = await agent.dialogs();
      expect(legOf(dialog, agent.extension)).toMatchObject({ state, stateCause });
      if (state === 'FAILED') expect(actionsOf(dialog, agent.extension)).toEqual(['DROP']);
      await agent.act(dialog.id, 'DROP');
    }
    expect(await agent.dialogs()).toEqual([]);
  });

  test('a consult becomes a transfer, in which the held call survives', async () => {
    const { bench, agent, xmpp, id } = await startCall({ platform });
    const colleague = bench.user(0);
    const colleagueXmpp = await colleague.start();
    await agent.actWith(id, 'CONSULT_CALL', { toAddress: colleague.extension });
    const [consult] = await colleague.dialogs();
    await agent.act(id, 'TRANSFER');
    expect(await xmpp.errors()).toMatchObject([{ errorType: 'Generic Error' }]);

    await colleague.act(consult.id, 'ANSWER');
    const held = (await dialogEvents(xmpp)).find((dialog) => dialog.id === id);
    expect(actionsOf(held, agent.extension)).toEqual(
      expect.arrayContaining(['TRANSFER', 'CONFERENCE']),
    );
    await agent.act(id, 'TRANSFER');
    expect(await steps(colleagueXmpp)).toEqual([
      'POST CONSULT ALERTING',
      'PUT CONSULT ACTIVE',
      'DELETE CONSULT DROPPED',
      'POST TRANSFER ACTIVE',
    ]);
    expect(await colleague.dialogs()).toMatchObject([{ id, secondaryId: consult.id }]);
    expect(await bench.agent(agent.id)).toMatchObject({ state: 'WORK' });
    expect(await bench.agent(colleague.id)).toMatchObject({ state: 'TALKING' });
  });

  test('only its controller adds to a conference, up to the limit', async () => {
    const { bench, agent, id } = await startCall({ platform });
    const colleague = bench.user(0);
    const xmpp = await colleague.start();
    await agent.actWith(id, 'CONSULT_CALL', { toAddress: colleague.extension });
    await colleague.act((await colleague.dialogs())[0].id, 'ANSWER');
    await agent.act(id, 'CONFERENCE');
    const add = async (by: typeof agent, toAddress: string) => {
      await by.actWith(id, 'CONSULT_CALL', { toAddress });
      bench.clock.advance(SECOND);
      return by.act(id, 'CONFERENCE');
    };
    await add(colleague, OUTSIDE);
    expect(await xmpp.errors()).toMatchObject([{ errorData: platform === 'cce' ? '20999' : '22' }]);
    await add(agent, AGENT.extension);
    expect((await agent.dialogs())[0].participants.Participant).toHaveLength(4);
    expect((await add(agent, OTHER_TEAM_AGENT.extension)).refusal).toBe('400 20700');
  });

  test('a single-step transfer rings the next agent on the same dialog', async () => {
    const { bench, agent, xmpp, id } = await startCall({ platform });
    await bench.control(`/agents/${agent.id}/settings`, { wrapUpOnIncoming: 'NOT_ALLOWED' });
    await agent.actWith(id, 'TRANSFER_SST', { toAddress: '5550197' });
    expect(await xmpp.errors()).toMatchObject([{ errorType: 'Generic Error' }]);
    await agent.actWith(id, 'TRANSFER_SST', { toAddress: AGENT.extension });
    expect(await steps(xmpp)).toEqual(['DELETE TRANSFER ACTIVE']);
    bench.clock.advance(SECOND);
    expect((await bench.truth()).dialogs).toMatchObject([{ id, userIds: [AGENT.id] }]);
    expect(await bench.agent(AGENT.id)).toMatchObject({ state: 'TALKING' });
  });
});

test('a call is refused for its number, its variables or the agent’s state', async () => {
  const { agent, xmpp } = await startAgent();
  expect((await agent.call(agent.extension)).refusal).toBe('400 Invalid Destination');
  expect((await agent.call('５')).refusal).toBe('400 Invalid Input');
  for (const number of [BILLING, `+${AGENT.extension}`, OUTSIDE, OUTSIDE]) await agent.call(number);
  expect((await xmpp.errors()).map(({ errorType }) => errorType)).toEqual([
    'Generic Error',
    'Generic Error',
    'Invalid State',
  ]);

  const ccx = await startAgent({ platform: 'ccx' });
  expect((await ccx.agent.call(OUTSIDE, variables(['callVariable1', 'x']))).refusal).toBe(
    '400 Invalid Input',
  );
});

test.each([
  ['cce', '11.5', 'READY'],
  ['cce', '12.6', 'TALKING'],
  ['ccx', '11.5', 'NOT_READY'],
] as const)('calling from READY on %s %s leaves the agent %s', async (platform, release, state) => {
  const bench = await startBench({ platform, release });
  await bench.control('/agents/1002/state', { state: 'READY' });
  await bench.user(1).call(OUTSIDE);
  expect(await bench.agent('1002')).toMatchObject({ state });
});

test('CCX 11.5 has no single-step transfer', async () => {
  const bench = await startBench({ platform: 'ccx', release: '11.5' });
  const reply = await bench.user(1).actWith('1', 'TRANSFER_SST', { toAddress: OUTSIDE });
  expect(reply.refusal).toBe('501 Not Implemented');
});

test('a consult to a queue is typed OUT on CCE, and retrieving the first call holds it', async () => {
  const { bench, agent, id } = await startCall();
  await bench.control(`/agents/${AGENT.id}/state`, { state: 'READY' });
  await agent.actWith(id, 'CONSULT_CALL', { toAddress: BILLING });
  bench.clock.advance(SECOND);
  await agent.act(id, 'RETRIEVE');
  const [original, consult] = await agent.dialogs();
  expect(consult).toMatchObject({
    associatedDialogUri: original.uri,
    mediaProperties: { callType: 'OUT' },
  });
  expect(legOf(consult, agent.extension).state).toBe('HELD');
  expect(legOf(consult, AGENT.extension).state).toBe('ACTIVE');
});

test('with traffic, a call handed to a simulated agent comes to an end', async () => {
  const { bench, agent, id } = await startCall({ traffic: true, agents: 30 });
  const idle = (await bench.truth()).agents.find(
    ({ state, simulated }) => simulated && state === 'NOT_READY',
  );
  await agent.actWith(id, 'TRANSFER_SST', { toAddress: idle?.extension ?? '' });
  const holders = async () =>
    (await bench.truth()).dialogs.find((dialog) => dialog.id === id)?.userIds;
  expect(await holders()).toContain(idle?.id);
  bench.clock.advance(60 * MINUTE);
  expect(await holders()).toBeUndefined();
});

test('wrap-up lasts as long as the desk settings say', async () => {
  const { bench, agent, xmpp, id } = await startCall();
  await bench.control(`/agents/${agent.id}/settings`, {
    wrapUpOnIncoming: 'REQUIRED_WITH_WRAP_UP_DATA',
    wrapUpTimer: 5,
  });
  expect(await xmpp.updates()).toMatchObject([
    {
      data: {
        user: { wrapUpTimer: '5', settings: { wrapUpOnIncoming: 'REQUIRED_WITH_WRAP_UP_DATA' } },
      },
    },
  ]);
  await agent.act(id, 'DROP');
  expect(await bench.agent(agent.id)).toMatchObject({ state: 'WORK' });
  bench.clock.advance(5 * SECOND);
  expect(await agent.dialogs()).toEqual([]);
});

test('a transfer can arrive as two dialogs, of which the second goes on ringing', async () => {
  const { bench, agent, xmpp } = await startAgent();
  const { dialogId } = await bench.control(`/agents/${agent.id}/transfer-in`);
  expect(await steps(xmpp)).toEqual([
    'POST PREROUTE_ACD_IN ALERTING',
    'POST TRANSFER ACTIVE',
    'PUT TRANSFER ACTIVE',
    'DELETE TRANSFER DROPPED',
  ]);
  expect(await bench.agent(agent.id)).toMatchObject({ state: 'RESERVED' });
  await agent.act(dialogId, 'ANSWER');
  expect(await bench.agent(agent.id)).toMatchObject({ state: 'TALKING' });
});

test('an abandoned ring is followed by an off-hook dialog', async () => {
  const { bench, agent, xmpp } = await startAgent();
  await bench.control(`/agents/${agent.id}/call`);
  await bench.control(`/agents/${agent.id}/abandon`);
  bench.clock.advance(2 * SECOND);
  expect(await dialogEvents(xmpp)).toMatchObject([
    { event: 'POST', state: 'ALERTING' },
    { event: 'DELETE', state: 'ALERTING' },
    { event: 'POST', state: 'INITIATING', toAddress: '' },
    { event: 'DELETE', state: 'INITIATING' },
  ]);
});

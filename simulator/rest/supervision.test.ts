import { describe, expect, test } from 'vitest';
import type { SimulatorOptions } from '../index';
import { AGENT, OTHER_TEAM_AGENT, startBench } from '../testing/bench';
import { actionsOf } from '../testing/phone';
import type { Tree } from '../testing/read-xml';

async function startMonitoring(options?: SimulatorOptions) {
  const bench = await startBench(options);
  const supervisor = bench.user();
  const xmpp = await supervisor.start();
  const { dialogId: callId } = await bench.control(`/agents/${AGENT.id}/call`);
  await supervisor.monitor(AGENT.extension);
  const [monitor] = await supervisor.dialogs();
  return { bench, supervisor, xmpp, callId, monitor, updates: await xmpp.updates() };
}

describe('silent monitor', () => {
  test('grows from INITIATING to ACTIVE, and is in the agent’s list too', async () => {
    const { bench, supervisor, monitor, updates } = await startMonitoring();
    expect(updates[0]).toMatchObject({
      event: 'POST',
      requestId: 'r1',
      data: { dialogs: { Dialog: [{ state: 'INITIATING' }] } },
    });
    expect(updates.at(-1)).toMatchObject({ requestId: '', data: { user: { state: 'TALKING' } } });
    expect(monitor).toMatchObject({
      state: 'ACTIVE',
      mediaProperties: { callType: 'SUPERVISOR_MONITOR' },
    });
    expect(actionsOf(monitor, supervisor.extension)).toEqual(['BARGE_CALL', 'HOLD', 'DROP']);
    expect(actionsOf(monitor, AGENT.extension)).toBeUndefined();
    expect((await bench.truth()).dialogs[1]?.userIds).toEqual([supervisor.id, AGENT.id]);
  });

  test('can be held, retrieved and ended, and leaves the call alone', async () => {
    const { bench, supervisor, monitor, callId } = await startMonitoring();
    for (const [action, state] of [
      ['HOLD', 'HOLD'],
      ['RETRIEVE', 'TALKING'],
      ['DROP', 'NOT_READY'],
    ] as const) {
      await supervisor.act(monitor.id, action);
      expect(await bench.agent(supervisor.id)).toMatchObject({ state });
    }
    expect((await bench.truth()).dialogs).toMatchObject([{ id: callId, state: 'ACTIVE' }]);
  });

  test('ends with the call', async () => {
    const { bench, supervisor } = await startMonitoring();
    await bench.control(`/agents/${AGENT.id}/hang-up`);
    expect(await supervisor.dialogs()).toEqual([]);
    expect(await bench.agent(supervisor.id)).toMatchObject({ state: 'NOT_READY' });
    expect(await bench.agent(AGENT.id)).toMatchObject({ state: 'WORK' });
  });

  test.each([
    ['cce', 'NOT_READY', '13145'],
    ['cce', 'READY', 'Invalid State'],
    ['ccx', 'READY', '88049'],
  ] as const)('on %s, of a %s agent, fails later with %s', async (platform, state, errorType) => {
    const bench = await startBench({ platform });
    const xmpp = await bench.user().start();
    await bench.control(`/agents/${AGENT.id}/state`, { state });
    expect((await bench.user().monitor(AGENT.extension)).status).toBe(202);
    expect(await xmpp.errors()).toMatchObject([{ errorType }]);
  });

  test('is refused at once for the wrong user, team, target or state', async () => {
    const bench = await startBench();
    const [agent, lead] = [bench.user(1), bench.user(3)];
    expect((await lead.monitor(AGENT.extension)).refusal).toBe(
      '401 Invalid Authorization User Specified',
    );
    await agent.signIn();
    await lead.signIn();
    expect((await agent.monitor(AGENT.extension)).refusal).toBe('401 Authorization Failure');
    expect((await lead.monitor(OTHER_TEAM_AGENT.extension)).refusal).toBe('401 Invalid Supervisor');
    expect((await lead.monitor(lead.extension)).refusal).toBe('400 Invalid Destination');
    await lead.setState('READY');
    expect((await lead.monitor(AGENT.extension)).refusal).toBe('400 Invalid State');
  });

  test('can fail with a generic error and no dialog', async () => {
    const { monitor, updates } = await startMonitoring({ quirks: { monitorFails: true } });
    expect(monitor).toBeUndefined();
    expect(updates).toMatchObject([
      { event: 'put', data: { apiErrors: { apiError: { errorType: 'Generic Error' } } } },
    ]);
  });

  test('on CCX leaves the supervisor NOT_READY, and allows recording', async () => {
    const { bench, supervisor, xmpp, monitor } = await startMonitoring({ platform: 'ccx' });
    expect(await bench.agent(supervisor.id)).toMatchObject({ state: 'NOT_READY' });
    await supervisor.act(monitor.id, 'START_RECORDING', AGENT.extension);
    expect(await xmpp.updates()).toMatchObject([
      { event: 'PUT', requestId: 'r1', source: monitor.uri },
    ]);
    await supervisor.setState('READY');
    expect(await xmpp.errors()).toMatchObject([{ errorData: '33' }]);
  });

  test('on CCE has no recording', async () => {
    const { supervisor, monitor } = await startMonitoring();
    expect((await supervisor.act(monitor.id, 'START_RECORDING')).refusal).toBe(
      '501 Not Implemented',
    );
  });
});

describe('barge', () => {
  test('swaps the monitor for a conference, from which the agent can be dropped', async () => {
    const { bench, supervisor, xmpp, monitor, callId } = await startMonitoring();
    await supervisor.barge(AGENT.extension, monitor.uri);
    const steps = (await xmpp.updates()).map(
      ({ event, data }) => `${event} ${data.dialogs.Dialog[0].mediaProperties.callType}`,
    );
    expect(steps).toEqual([
      'DELETE SUPERVISOR_MONITOR',
      'POST BARGE_IN_CONSULT',
      'DELETE BARGE_IN_CONSULT',
      'POST CONFERENCE',
    ]);

    const [conference] = await supervisor.dialogs();
    expect(actionsOf(conference, supervisor.extension)).toContain('PARTICIPANT_DROP');
    expect((await supervisor.act(callId, 'PARTICIPANT_DROP', conference.fromAddress)).refusal).toBe(
      '400 Invalid Destination',
    );
    await supervisor.act(callId, 'PARTICIPANT_DROP', AGENT.extension);
    expect(await bench.agent(AGENT.id)).toMatchObject({ state: 'WORK' });
    expect(await bench.agent(supervisor.id)).toMatchObject({ state: 'TALKING' });

    await supervisor.act(callId, 'DROP');
    await bench.control(`/agents/${AGENT.id}/state`, { state: 'READY' });
    expect((await bench.truth()).dialogs).toEqual([]);
  });

  test('needs the monitor dialog, an agent off hold, and room in the conference', async () => {
    const { bench, supervisor, monitor, callId } = await startMonitoring({
      quirks: { conferenceLimit: 2 },
    });
    const barge = async (uri: string) => (await supervisor.barge(AGENT.extension, uri)).refusal;
    expect(await barge('/finesse/api/Dialog/1')).toBe('404 Dialog Not Found');
    expect(await barge(`/finesse/api/Dialog/${callId}`)).toBe('400 Invalid State');
    expect(await barge(monitor.uri)).toBe('400 20700');
    await bench.control(`/agents/${AGENT.id}/hold`);
    expect(await barge(monitor.uri)).toBe('400 Invalid Destination');
  });

  test('must go through the controller of a conference', async () => {
    const { bench, supervisor, monitor } = await startMonitoring();
    await supervisor.barge(AGENT.extension, monitor.uri);
    const second = bench.user(2);
    await second.signIn();
    await second.monitor(supervisor.extension);
    const [{ uri }] = await second.dialogs();
    expect((await second.barge(supervisor.extension, uri)).refusal).toBe('400 20999');
  });

  test('is lost, with the variables, by a failover that loses call data', async () => {
    const { bench, monitor } = await startMonitoring({ quirks: { failoverLosesCallData: true } });
    const values = (dialog: Tree) =>
      dialog.mediaProperties.callvariables.CallVariable.map(({ value }: Tree) => value).join('');
    const onB = bench.user(0, 1);
    await onB.signIn();
    const [recovered] = await onB.dialogs();
    expect(values(monitor)).not.toBe('');
    expect(values(recovered)).toBe('');
    expect(actionsOf(recovered, onB.extension)).toEqual(['HOLD', 'DROP']);
  });
});

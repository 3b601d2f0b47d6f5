import { describe, expect, test } from 'vitest';
import { SECOND } from '../runtime/clock';
import {
  actionsOf,
  dialogEvents,
  param,
  PLATFORMS,
  startAgent,
  startCall,
  steps,
  variables,
} from '../testing/phone';

const UPDATE = 'UPDATE_CALL_DATA';

describe.each(PLATFORMS)('on %s', (platform) => {
  test('variables and a wrap-up reason are stored, as far as they fit', async () => {
    const { bench, agent, id } = await startCall({ platform });
    await agent.actWith(
      id,
      UPDATE,
      variables(
        ['callVariable3', '&lt;é&gt;'],
        ['user.tier', '가나다라'],
        ['user.orders[2]', 'A'],
        ['user.unknown', 'x'],
      ),
    );
    await agent.act(id, 'DROP');
    await agent.actWith(id, UPDATE, { mediaProperties: '<wrapUpReason>Sale</wrapUpReason>' });
    const [dialog] = (await bench.truth()).dialogs;
    expect(dialog).toMatchObject({
      wrapUpReason: 'Sale',
      variables: {
        callVariable3: '<é>',
        'user.tier': platform === 'cce' ? '가나다' : '????',
        'user.orders[2]': 'A',
      },
    });
    expect(dialog?.variables['user.unknown']).toBeUndefined();
  });

  test('DTMF takes the platform’s digits, and none on hold', async () => {
    const { bench, agent, xmpp, id } = await startCall({ platform });
    const send = (digits: string) => agent.actWith(id, 'SEND_DTMF', param('dtmfString', digits));
    await send('1*#');
    await send('A');
    await agent.act(id, 'HOLD');
    await send('2');
    const refusals = (await xmpp.errors()).map(({ errorData }) => errorData);
    expect(refusals).toEqual([...(platform === 'ccx' ? ['3'] : []), agent.extension]);
    expect((await bench.truth()).dialogs[0]?.dtmf).toBe(platform === 'cce' ? '1*#A' : '1*#');
  });

  test('an accepted preview becomes a customer call, which takes a callback', async () => {
    const { bench, agent, xmpp } = await startAgent({ platform });
    const { dialogId } = await bench.control(`/agents/${agent.id}/preview`);
    expect(await bench.agent(agent.id)).toMatchObject({ state: 'RESERVED_OUTBOUND_PREVIEW' });
    await agent.act(dialogId, 'ACCEPT');
    bench.clock.advance(SECOND);
    const type = platform === 'cce' ? 'OUTBOUND_PREVIEW' : 'OUTBOUND_DIRECT_PREVIEW';
    expect((await steps(xmpp)).slice(1)).toEqual([
      `PUT ${type} ACCEPTED`,
      `DELETE ${type} DROPPED`,
      'POST OUTBOUND ACTIVE',
    ]);

    const [{ id }] = await agent.dialogs();
    const schedule = (name: string, value: string) =>
      agent.actWith(id, 'UPDATE_SCHEDULED_CALLBACK', param(name, value));
    expect((await schedule('callbackTime', '2025-03-04T10:00Z')).refusal).toBe('400 Invalid Input');
    await schedule('callbackTime', '2025-03-04T10:00');
    await schedule('callbackNumber', '5550100');
    const [call] = await agent.dialogs();
    expect(call.scheduledCallbackInfo).toEqual({
      callbackTime: '2025-03-04T10:00',
      callbackNumber: '5550100',
    });
    expect(actionsOf(call, agent.extension).includes('RECLASSIFY')).toBe(platform === 'ccx');

    await agent.act(id, 'CANCEL_SCHEDULED_CALLBACK');
    await agent.actWith(id, 'RECLASSIFY', param('outboundClassification', 'FAX'));
    expect((await bench.truth()).dialogs).toMatchObject([
      { callback: null, variables: { BAResponse: platform === 'ccx' ? 'FAX' : 'Callback Cancel' } },
    ]);
  });

  test.each(['CLOSE', 'REJECT'])('%s ends a preview with no wrap-up', async (action) => {
    const { bench, agent, xmpp } = await startAgent({ platform });
    await agent.act((await bench.control(`/agents/${agent.id}/preview`)).dialogId, action);
    expect(await dialogEvents(xmpp)).toMatchObject([{ event: 'POST' }, { event: 'DELETE' }]);
    expect(await bench.agent(agent.id)).toMatchObject({ state: 'NOT_READY' });
  });
});

test('bad call data is refused at once, refused later, or ignored', async () => {
  const { agent, xmpp, id } = await startCall();
  for (const fields of [
    variables(['callVariable1', 'a'], ['callVariable1', 'b']),
    variables(['BAStatus', 'a']),
    { mediaProperties: `<wrapUpReason>${'é'.repeat(20)}</wrapUpReason>` },
  ]) {
    expect((await agent.actWith(id, UPDATE, fields)).refusal).toBe('400 Invalid Input');
  }
  await agent.actWith(id, UPDATE, variables(['user.unknown', 'a']));
  expect(await xmpp.updates()).toEqual([]);

  const names = ['callVariable1', 'user.tier[0]', 'user.orders', 'user.orders[3]'];
  for (const name of names) await agent.actWith(id, UPDATE, variables([name, 'é'.repeat(21)]));
  expect(await xmpp.errors()).toMatchObject(
    names.map((errorData) => ({ errorType: 'Invalid Input', errorData })),
  );
});

test('a direct call starts with variables, and then protects them', async () => {
  const { bench, agent, xmpp } = await startAgent();
  await agent.call('5550100', variables(['callVariable1', 'first']));
  await agent.actWith(
    (await agent.dialogs())[0].id,
    UPDATE,
    variables(['callVariable1', 'second']),
  );
  expect(await xmpp.errors()).toMatchObject([{ errorType: 'Call Variable is protected' }]);
  expect((await bench.truth()).dialogs[0]?.variables).toEqual({ callVariable1: 'first' });
});

// Calls, tasks and workflows under late events, outages and unusual orders.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Rest } from '../main/finesse/rest';
import { writeXml, type Fields } from '../main/xml/write';
import { condition, pop, workflow, workflowsBody } from './support/workflows';
import { AGENT, virtualWorld, type WorldOptions } from './support/world';

const MINUTE = 60_000;
const CHAT = {
  channelId: '5001',
  maxDialogLimit: 3,
  interruptAction: 'IGNORE',
  dialogLogoutAction: 'CLOSE',
} as const;
const PAGE = [pop('http://crm.test/')];

async function agentDesk(options?: WorldOptions, workflows: Fields[] = []) {
  const world = await virtualWorld(options);
  if (workflows.length) await world.post('/workflows', workflowsBody(...workflows));
  const desktop = await world.desktop(AGENT).signIn();
  async function answered(from = '2025550142', variables?: Record<string, string>) {
    const { dialogId } = await world.post('/agents/1002/call', { from, answer: true, variables });
    await world.advance(2_000);
    return dialogId as string;
  }
  const fired = () =>
    desktop.state.workflowRuns.map((run) => `${run.workflow} ${run.number}`).reverse();
  /** Sends the agent a dialog event that the simulator would not. */
  async function publish(event: string, id: string, callType: string, from: string) {
    const node = '/finesse/api/User/1002/Dialogs';
    const Participant = [from, '4002'].map((mediaAddress) => ({ mediaAddress, state: 'ACTIVE' }));
    const Dialog = {
      id,
      state: 'ACTIVE',
      fromAddress: from,
      toAddress: '4002',
      mediaProperties: { callType },
      participants: { Participant },
    };
    const payload = writeXml('Update', { data: { dialogs: { Dialog } }, event, source: node });
    await world.post(`/nodes/${desktop.node}/publish`, { node, payload });
    await world.advance(20);
  }
  return { world, desktop, answered, fired, publish };
}

describe('with notifications 15 s late', () => {
  test('a call that was read as ended stays ended, and is listed once', async () => {
    const { world, desktop } = await agentDesk();
    await world.quirks({ notificationDelayMs: 15_000 });
    await desktop.run('makeCall', { number: '5550110' });
    await world.advance(3_000);
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
    expect(desktop.dialogs).toEqual([]);
    await world.advance(12_000);
    expect.soft(desktop.dialogs.map(({ state }) => state)).toEqual([]);
    await world.advance(20_000);
    expect(desktop.state.recentCalls).toHaveLength(1);
  });

  test('a task that was closed stays closed, and is listed once', async () => {
    const { world, desktop } = await agentDesk();
    await desktop.run('signInToChannel', CHAT);
    const { dialogId: taskId } = await world.post('/agents/1002/task');
    await world.advance(100);
    await world.quirks({ notificationDelayMs: 15_000 });
    for (const action of ['ACCEPT', 'START', 'CLOSE'] as const)
      await desktop.run('controlTask', { taskId, action });
    await world.advance(13_500);
    expect.soft(desktop.tasks.map(({ state }) => state)).toEqual([]);
    await world.advance(20_000);
    expect(desktop.state.endedTasks).toHaveLength(1);
  });
});

describe('workflows', () => {
  test.each([
    ['CALL_ENDS alone', []],
    ['CALL_IS_MADE too', [workflow('made', 'CALL_IS_MADE', PAGE)]],
  ])('a consultation does not cost the customer’s call its end, with %s', async (_, more) => {
    const { world, desktop, answered, fired } = await agentDesk({}, [
      workflow('ends', 'CALL_ENDS', PAGE),
      ...more,
    ]);
    const dialogId = await answered();
    await desktop.run('consult', { dialogId, number: '5001' });
    await world.advance(2_000);
    await desktop.run('controlCall', { dialogId: desktop.dialogs[1].id, action: 'DROP' });
    await desktop.run('controlCall', { dialogId, action: 'RETRIEVE' });
    await world.post('/agents/1002/hang-up');
    await world.advance(200_000);
    expect(fired()).toContain('ends 2025550142');
  });

  test('a transferred call pops although its POST overtakes the consultation’s DELETE', async () => {
    const byNumber = [pop('http://crm.test/${fromAddress}')];
    const { fired, publish } = await agentDesk({}, [workflow('pop', 'CALL_ARRIVES', byNumber)]);
    await publish('POST', '901', 'CONSULT', '5001');
    await publish('POST', '900', 'TRANSFER', '2025550142');
    await publish('DELETE', '901', 'CONSULT', '5001');
    await publish('PUT', '900', 'TRANSFER', '2025550142');
    expect(fired()).toEqual(['pop 5001', 'pop 2025550142']);
  });

  test.each([false, true])('a wrap-up reason is seen after a failover; lossy %s', async (lossy) => {
    const { world, desktop, answered, fired } = await agentDesk(
      { quirks: { failoverLosesCallData: lossy } },
      [workflow('sale', 'CALL_ENDS', PAGE, [condition('wrapUpReason', 'IS_EQUAL', 'Sale')])],
    );
    const dialogId = await answered('2025550142', { callVariable1: 'Ada' });
    await world.post('/nodes/A/crash');
    await world.advance(3_000);
    await desktop.run('updateCallData', { dialogId, wrapUpReasons: ['Sale'] });
    await world.post('/agents/1002/hang-up');
    await world.advance(200_000);
    expect(fired()).toEqual(['sale 2025550142']);
  });

  test('a nailed connection’s set-up call runs nothing', async () => {
    const world = await virtualWorld();
    const all = ['CALL_ARRIVES', 'CALL_IS_MADE', 'CALL_ENDS'].map((t) => workflow(t, t, PAGE));
    await world.post('/workflows', workflowsBody(...all));
    const mobileAgent = { mode: 'NAILED_CONNECTION', dialNumber: '2025550177' } as const;
    const desktop = await world.desktop(AGENT).signIn({ mobileAgent });
    await world.advance(30_000);
    expect(desktop.state.workflowRuns.map((run) => run.workflow)).toEqual([]);
  });
});

describe('after a failover', () => {
  test('a last known value can be cleared', async () => {
    const { world, desktop, answered } = await agentDesk({
      quirks: { failoverLosesCallData: true },
    });
    const dialogId = await answered('2025550142', { callVariable1: 'Ada' });
    await world.post('/nodes/A/crash');
    await world.advance(3_000);
    for (const value of ['wrong', '']) {
      await desktop.run('updateCallData', {
        dialogId,
        variables: [{ name: 'callVariable9', value }],
      });
    }
    expect(desktop.dialogs[0].variables).toContainEqual({ name: 'callVariable9', value: '' });
  });

  test('a monitor dialog that has lost its call type stays hidden from the agent', async () => {
    const { world, desktop, publish } = await agentDesk({ platform: 'ccx' });
    await publish('POST', '900', 'SUPERVISOR_MONITOR', '4001');
    expect(desktop.dialogs).toEqual([]);
    await world.post('/nodes/A/crash');
    await world.advance(3_000);
    await publish('PUT', '900', '', '4001');
    expect(desktop.dialogs.map(({ fromAddress }) => fromAddress)).toEqual([]);
  });

  test('a task does not end because the new node first calls its channel signed out', async () => {
    const { world, desktop } = await agentDesk();
    await desktop.run('signInToChannel', CHAT);
    const { dialogId: taskId } = await world.post('/agents/1002/task');
    await world.advance(100);
    await desktop.run('controlTask', { taskId, action: 'ACCEPT' });
    const { read } = Rest.prototype;
    const spy = vi.spyOn(Rest.prototype, 'read');
    onTestFinished(() => spy.mockRestore());
    spy.mockImplementation(async function (this: Rest, kind, path, options) {
      const reply = await read.call(this, kind, path, options);
      if (reply.kind !== 'channels' || !path.endsWith('/Media')) return reply;
      return { ...reply, channels: reply.channels.map((each) => ({ ...each, state: 'LOGOUT' })) };
    });
    await world.post('/nodes/A/crash');
    await world.advance(5_000);
    expect([desktop.tasks.length, desktop.state.endedTasks.length]).toEqual([1, 0]);
  });
});

describe('recent calls', () => {
  test('a call that ended in an outage is not merged with the next', async () => {
    const { world, desktop, answered } = await agentDesk();
    await world.post('/agents/1002/settings', { wrapUpOnIncoming: 'NOT_ALLOWED' });
    await answered('2025550141');
    for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
    await world.post('/agents/1002/hang-up');
    await world.advance(20_000);
    await answered('2025550142');
    await world.post('/nodes/B/restore');
    await desktop.until(() => desktop.node);
    await world.post('/agents/1002/hang-up');
    await world.advance(5_000);
    expect(desktop.state.recentCalls.map(({ number }) => number)).toEqual([
      '2025550142',
      '2025550141',
    ]);
  });

  test('an outage is not counted in the length of a call that ended during it', async () => {
    const { world, desktop, answered } = await agentDesk();
    await answered();
    for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
    await world.post('/agents/1002/hang-up');
    const endedAt = world.now();
    await world.advance(10 * MINUTE);
    await world.post('/nodes/B/restore');
    await desktop.until(() => desktop.state.recentCalls.length);
    expect(desktop.state.recentCalls[0].endedAt - endedAt).toBeLessThan(5_000);
  });

  test('a restart during wrap-up does not make an answered call a missed one', async () => {
    const { world, desktop, answered } = await agentDesk();
    await answered();
    await world.post('/agents/1002/hang-up');
    await world.advance(10_000);
    await desktop.close();
    const restarted = await world.desktop(AGENT).signIn();
    await restarted.run('setState', { state: 'READY' });
    await world.advance(1_000);
    expect(restarted.state.recentCalls.filter(({ answeredAt }) => answeredAt === null)).toEqual([]);
  });
});

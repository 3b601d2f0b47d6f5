import { expect } from 'vitest';
import type { Desktop } from '../support/desktop';
import { LUNCH, SUPERVISOR, writesBy, type VirtualWorld } from '../support/world';

export type World = Pick<VirtualWorld, 'post' | 'truth' | 'requests'>;
export type Step = { [key: string]: unknown };

const CHAT = '5001';
const CUSTOMER = '5550123';
const CHANNEL_SETTINGS = {
  maxDialogLimit: 2,
  interruptAction: 'ACCEPT',
  dialogLogoutAction: 'CLOSE',
};
/** Signing in again and restoring a state are the client's own doing. Nothing else is. */
const UNASKED = [
  `${SUPERVISOR.id} LOGIN`,
  `${SUPERVISOR.id} NOT_READY`,
  'channel LOGIN',
  'channel NOT_READY',
  'channel CONNECT',
];
/** These make something new, so none can be done without having arrived. */
const CREATING = ['SILENT_MONITOR', 'BARGE_CALL', 'MAKE_CALL', 'CONSULT_CALL'];

/** Plays faults, events and commands without waiting for commands, and counts what was asked for. */
export function player(world: World, desktop: Desktop) {
  const results: Promise<{ ok: boolean; failure?: { kind: string } }>[] = [];
  const succeeded = new Set<string>();
  const asked = new Map<string, number>();

  /** The action as the server logs it, and the command that asks for it. */
  function commandFor({
    command,
    agentId,
    state,
  }: Record<string, string>): [string, string, object] {
    const dialogId = desktop.dialogs[0]?.id ?? 'none';
    const taskId = desktop.tasks[0]?.id ?? 'none';
    const offering = desktop.dialogs.find(({ participants }) =>
      participants.some(({ actions }) => actions.includes(command)),
    );
    const reasonId = state === 'READY' ? undefined : LUNCH.id;
    const colleague = desktop.agent('2002')?.extension || CUSTOMER;
    const commands: Record<string, [string, string, object]> = {
      setState: [`${SUPERVISOR.id} ${state}`, command, { state, reasonId }],
      setAgentState: [`${agentId} ${state}`, command, { agentId, state }],
      monitor: ['SILENT_MONITOR', command, { agentId }],
      barge: ['BARGE_CALL', command, { dialogId }],
      makeCall: ['MAKE_CALL', command, { number: CUSTOMER }],
      consult: ['CONSULT_CALL', command, { dialogId, number: colleague }],
      transferTo: ['TRANSFER_SST', command, { dialogId, number: colleague }],
      signInToChannel: ['channel LOGIN', command, { channelId: CHAT, ...CHANNEL_SETTINGS }],
      setChannelState: [`channel ${state}`, command, { channelId: CHAT, state }],
      ACCEPT: [command, 'controlTask', { taskId, action: command }],
      CLOSE: [command, 'controlTask', { taskId, action: command }],
      transferTask: ['TRANSFER', command, { taskId, target: 'chat' }],
    };
    return (
      commands[command] ?? [
        command,
        'controlCall',
        { dialogId: offering?.id ?? dialogId, action: command },
      ]
    );
  }

  function ask(step: Step) {
    const [action, name, input] = commandFor(step as Record<string, string>);
    asked.set(action, (asked.get(action) ?? 0) + 1);
    const result = desktop.start(name as never, input as never);
    results.push(result);
    void result.then(({ ok }) => ok && succeeded.add(action));
  }

  function happen({ event, agentId }: Step) {
    if (event === 'callers') return world.post('/queues/11/callers', { count: 5 });
    if (event !== 'lose-connection') return world.post(`/agents/${agentId}/${event}`);
    const { session } = desktop.state;
    const reasonCode = 'platform' in session && session.platform === 'CCX' ? 32765 : 255;
    return world.post(`/agents/${agentId}/state`, { state: 'NOT_READY', reasonCode });
  }

  async function play(step: Step) {
    if (step.fault) await world.post(`/nodes/${step.node}/${step.fault}`, step.body as object);
    // The simulator refuses an event that does not fit the agent's state.
    else if (step.event) await happen(step).catch(() => {});
    else ask(step);
  }

  async function expectNothingRanTwice() {
    const writes = await writesBy(world);
    expect(new Set(writes.map(({ requestId }) => requestId)).size).toBe(writes.length);
    const sent = writes.map(({ path = '', action = 'CONNECT' }) => {
      const subject = /\/Media\/\d+$/.test(path) ? 'channel' : /User\/(\d+)$/.exec(path)?.[1];
      return subject ? `${subject} ${action}` : `${action}`;
    });
    for (const action of new Set(sent.filter((each) => !UNASKED.includes(each)))) {
      const count = sent.filter((each) => each === action).length;
      expect(count, action).toBeLessThanOrEqual(asked.get(action) ?? 0);
    }
    expect(sent).toEqual(expect.arrayContaining(CREATING.filter((each) => succeeded.has(each))));
    for (const { failure } of await Promise.all(results))
      expect(failure?.kind).not.toBe('internal');
  }
  return { play, results, succeeded, expectNothingRanTwice };
}

// What a random schedule is made of.
import fc from 'fast-check';
import { SUPERVISOR } from '../support/world';

const pick = fc.constantFrom;
const node = pick('A', 'B');
const agentId = pick('2001', '2002');
const [HOUR, YEAR] = [3_600_000, 365 * 86_400_000];

const QUICK_FAULTS = [
  'crash',
  'cti-down',
  'webapp-down',
  'xmpp-down',
  'drop-sessions',
  'lose-reply',
];

const nodeFault = (faults: string[]) =>
  fc.record({ node, fault: pick(...faults, 'restore', 'restore') });

const withBody = (fault: string, body: fc.Arbitrary<object>) =>
  fc.record({ node, fault: pick(fault), body });

const failing = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  withBody('fail-requests', fc.record(fields));

const partFault = fc.oneof(
  failing({
    path: pick('/Team/5000', '/Team/5001', '/Queues', '/ReasonCodes', '/1001/Media'),
    method: pick('GET'),
    answer: pick(500, 503, 'reset', 'silence'),
    seconds: pick(3, 40),
  }),
  withBody(
    'refuse-subscription',
    fc.record({ node: pick('/finesse/api/Team/5001/Users', '/finesse/api/Queue/11') }),
  ),
  withBody('limit-connections', fc.record({ most: pick(12) })),
  withBody(
    'damage-event',
    fc.record({ node: pick('', '/Team/', '/Dialogs'), part: pick('payload', 'element', 'stanza') }),
  ),
);

const replyFault = fc.oneof(
  failing({
    path: pick('/finesse/api'),
    method: pick('PUT', 'POST'),
    answer: pick(502, 504, 'reset'),
    forward: fc.boolean(),
    times: pick(1),
  }),
  failing({ answer: pick(401), realm: pick('Firewall'), seconds: pick(6) }),
  failing({ path: pick('/User/200'), answer: pick(401), from: pick('finesse'), times: pick(1) }),
  fc.record({ password: fc.nat(99).map((number) => `changed-${number}`) }),
);

const machineFault = fc.oneof(
  fc.record({ machine: pick('unplug', 'plug', 'sleep') }),
  fc.record({ machine: pick('fill-disk', 'free-disk', 'second-copy') }),
  fc.record({ clock: pick('workstation', 'workstation', 'server'), byMs: pick(HOUR, -HOUR) }),
  fc.record({ clock: pick('workstation'), byMs: pick(YEAR, -YEAR) }),
);

const event = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      agentId: pick('2001', '2002', SUPERVISOR.id),
      event: pick('call', 'hang-up', 'hold'),
    }),
  },
  fc.record({ agentId: pick(SUPERVISOR.id), event: pick('call', 'task') }),
  fc.record({ agentId, event: pick('lose-connection', 'callers') }),
);

const command = fc.oneof(
  fc.record({ command: pick('setState', 'setChannelState'), state: pick('READY', 'NOT_READY') }),
  fc.record({
    command: pick('setAgentState'),
    agentId,
    state: pick('READY', 'NOT_READY', 'LOGOUT'),
  }),
  fc.record({ command: pick('monitor'), agentId }),
  fc.record({ command: pick('barge', 'ANSWER', 'HOLD', 'DROP', 'makeCall') }),
  fc.record({ command: pick('consult', 'consult', 'TRANSFER', 'CONFERENCE', 'transferTo') }),
  fc.record({ command: pick('signInToChannel', 'ACCEPT', 'CLOSE', 'transferTask') }),
);

export const deployment = fc.record({
  seed: fc.nat(1_000),
  platform: pick('cce', 'ccx'),
  release: pick('11.5', '12.6'),
  quirks: fc.record({
    confirmation: pick('after', 'before'),
    echoRequestId: fc.boolean(),
    duplicateEvents: fc.boolean(),
    logoutOnDisconnect: fc.boolean(),
    failoverLosesCallData: fc.boolean(),
    failoverLosesState: fc.boolean(),
  }),
});

/** What the user is doing as the schedule begins, so that few steps are needed to reach a transfer. */
export const opening = pick('idle', 'idle', 'on a call', 'consulting', 'in a channel');

export const virtualSchedule = fc.array(
  fc.record({
    what: fc.oneof(
      { weight: 4, arbitrary: nodeFault([...QUICK_FAULTS, 'blackhole', 'xmpp-silent']) },
      { weight: 5, arbitrary: command },
      { weight: 3, arbitrary: event },
      { weight: 2, arbitrary: machineFault },
      { weight: 2, arbitrary: partFault },
      { weight: 2, arbitrary: replyFault },
    ),
    thenMs: fc.oneof({ weight: 6, arbitrary: fc.nat(300) }, pick(1_000, 5_000, 14_000, 65_000)),
  }),
  { minLength: 5, maxLength: 18, size: 'max' },
);

/** Only what is over in a moment, because this one runs in real time. */
export const realSchedule = fc.array(fc.oneof(nodeFault(QUICK_FAULTS), command, event), {
  minLength: 6,
  maxLength: 10,
});

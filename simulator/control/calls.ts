import { z } from 'zod';
import { answer, farParty, hangUp, hold, offer, retrieve } from '../centre/calls';
import { conference, consult, type Line } from '../centre/consults';
import {
  isLive,
  isReservation,
  ownLegs,
  type Agent,
  type Caller,
  type Dialog,
  type Participant,
} from '../centre/model';
import { reserve } from '../centre/outbound';
import { abandonTask } from '../centre/tasks';
import { inventCaller } from '../traffic/callers';
import { agentAt } from './agents';
import {
  ControlError,
  existing,
  nothing,
  post,
  text,
  variables,
  type ControlRoute,
  type Controls,
} from './route';
import { abandon, transferIn } from './scenes';

const newCall = z.strictObject({
  from: text.min(1).optional(),
  answer: z.boolean().optional(),
  variables: variables.optional(),
});

const consultation = z.strictObject({ to: text.min(1) });
const preview = z.strictObject({ direct: z.boolean().optional() });

export const callRoutes: ControlRoute[] = [
  post('/agents/:id/call', newCall, call),
  post('/agents/:id/preview', preview, (controls, id, { direct }) => {
    const [agent, customer] = agentAndCaller(controls, id);
    return { dialogId: reserve(controls.centre, agent, customer, direct).id };
  }),
  post('/agents/:id/transfer-in', nothing, (controls, id) => ({
    dialogId: transferIn(controls.centre, ...agentAndCaller(controls, id)).id,
  })),
  post('/agents/:id/abandon', nothing, abandonRing),
  post('/agents/:id/hold', nothing, (controls, id) =>
    hold(controls.centre, ...callOf(controls, id, 'active', ({ state }) => state === 'ACTIVE')),
  ),
  post('/agents/:id/retrieve', nothing, (controls, id) =>
    retrieve(controls.centre, ...callOf(controls, id, 'held', ({ state }) => state === 'HELD')),
  ),
  post('/agents/:id/consult', consultation, (controls, id, { to }) =>
    consult(controls.centre, lineOf(controls, id, 'ACTIVE'), to),
  ),
  post('/agents/:id/conference', nothing, (controls, id) =>
    conference(controls.centre, lineOf(controls, id, 'HELD')),
  ),
  post('/agents/:id/hang-up', nothing, (controls, id) => {
    const [dialog] = callOf(controls, id, 'live', isLive);
    hangUp(controls.centre, dialog);
  }),
  post('/dialogs/:id/end', nothing, end),
];

function callsOf(agent: Agent): [Dialog, Participant][] {
  return ownLegs(agent).filter(
    ([dialog]) => !dialog.monitors && !dialog.isSetUpCall && !isReservation(dialog),
  );
}

function callOf(
  controls: Controls,
  id: string,
  kind: string,
  matches: (leg: Participant) => boolean,
): [Dialog, Participant] {
  const found = callsOf(agentAt(controls, id)).find(([, leg]) => matches(leg));
  return existing(found, `${kind} call for agent ${id}`);
}

function lineOf(controls: Controls, id: string, state: 'ACTIVE' | 'HELD'): Line {
  const [dialog, leg] = callOf(controls, id, state.toLowerCase(), (own) => own.state === state);
  return { agent: agentAt(controls, id), dialog, leg };
}

/** An agent who is free to take a call, and somebody to talk to. */
function agentAndCaller(controls: Controls, id: string): [Agent, Caller] {
  const { centre, callerRandom } = controls;
  const agent = agentAt(controls, id);
  if (agent.state === 'LOGOUT') throw new ControlError(`Agent ${id} is signed out.`);
  if (ownLegs(agent).length > 0) throw new ControlError(`Agent ${id} is on a call or wrapping up.`);
  const [queue] = agent.queues;
  return [
    agent,
    inventCaller(callerRandom, existing(queue, `queue for agent ${id}`), centre.clock.now()),
  ];
}

function call(controls: Controls, id: string, body: z.infer<typeof newCall>): { dialogId: string } {
  const { centre } = controls;
  const [agent, caller] = agentAndCaller(controls, id);
  const [dialog] = offer(centre, agent, {
    ...caller,
    number: body.from ?? caller.number,
    variables: body.variables ?? caller.variables,
  });
  if (body.answer ?? agent.simulated) answer(centre, dialog);
  return { dialogId: dialog.id };
}

function abandonRing(controls: Controls, id: string): { dialogId: string } {
  const { centre } = controls;
  const agent = agentAt(controls, id);
  const ringing =
    callsOf(agent).find(([, leg]) => leg.state === 'ALERTING') ??
    offer(centre, ...agentAndCaller(controls, id));
  abandon(centre, agent, ringing);
  return { dialogId: ringing[0].id };
}

function end({ centre }: Controls, id: string): void {
  const task = centre.tasks.get(id);
  if (task) return abandonTask(centre, task);
  const dialog = existing(centre.dialogs.get(id), `dialog ${id}`);
  if (!farParty(dialog)) throw new ControlError(`There is no customer on dialog ${id}.`);
  hangUp(centre, dialog);
}

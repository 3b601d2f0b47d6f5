import { z } from 'zod';
import { answer, hangUp, hold, offer, retrieve } from '../centre/calls';
import { isLive, ownLegs, type Agent, type Dialog, type Participant } from '../centre/model';
import { reasonWithCode } from '../centre/reasons';
import { moveTo, signIn } from '../centre/states';
import { inventCaller } from '../traffic/callers';
import { ControlError, existing, post, type ControlRoute, type Controls } from './route';

const nothing = z.strictObject({});
const text = z.string().regex(/^(?:[\t\n\r]|\P{Cc})*$/u, 'XML cannot carry control characters');

const stateChange = z.strictObject({
  state: z.enum(['READY', 'NOT_READY', 'LOGOUT']),
  reasonCode: z
    .union([
      z.int().min(0),
      z
        .string()
        .regex(/^\d{1,9}$/)
        .transform(Number),
    ])
    .nullish(),
});

const newCall = z.strictObject({
  from: text.min(1).optional(),
  answer: z.boolean().optional(),
  variables: z.record(text, text).optional(),
});

export const agentRoutes: ControlRoute[] = [
  post('/agents/:id/state', stateChange, setState),
  post('/agents/:id/call', newCall, call),
  post('/agents/:id/hold', nothing, (controls, id) =>
    hold(controls.centre, ...callOf(controls, id, 'active', ({ state }) => state === 'ACTIVE')),
  ),
  post('/agents/:id/retrieve', nothing, (controls, id) =>
    retrieve(controls.centre, ...callOf(controls, id, 'held', ({ state }) => state === 'HELD')),
  ),
  post('/agents/:id/hang-up', nothing, (controls, id) => {
    const [dialog] = callOf(controls, id, 'live', isLive);
    hangUp(controls.centre, dialog);
  }),
  post(
    '/agents/:id/password',
    z.strictObject({ password: z.string().min(1) }),
    (controls, id, body) => {
      agentAt(controls, id).password = body.password;
    },
  ),
];

export function agentAt({ centre }: Controls, id: string): Agent {
  return existing(centre.agents.get(id), `agent ${id}`);
}

function callOf(
  controls: Controls,
  id: string,
  kind: string,
  matches: (leg: Participant) => boolean,
): [Dialog, Participant] {
  const found = ownLegs(agentAt(controls, id)).find(
    ([dialog, leg]) => dialog.queue && matches(leg),
  );
  return existing(found, `${kind} call for agent ${id}`);
}

function setState(controls: Controls, id: string, body: z.infer<typeof stateChange>): void {
  const { centre } = controls;
  const { state } = body;
  const agent = agentAt(controls, id);
  const code = body.reasonCode ?? undefined;
  if (state === 'READY' && code !== undefined) throw new ControlError('READY takes no reasonCode.');
  if (agent.state === 'LOGOUT' && state !== 'LOGOUT') {
    if (centre.signedIn.has(agent.phone))
      throw new ControlError(`Extension ${agent.phone} is in use.`);
    signIn(centre, agent, agent.phone);
  }
  const reason = state === 'READY' || code === undefined ? undefined : reasonWithCode(state, code);
  moveTo(centre, agent, { state, reason });
}

function call(controls: Controls, id: string, body: z.infer<typeof newCall>): { dialogId: string } {
  const { centre, callerRandom } = controls;
  const agent = agentAt(controls, id);
  if (agent.state === 'LOGOUT') throw new ControlError(`Agent ${id} is signed out.`);
  if (ownLegs(agent).length > 0) throw new ControlError(`Agent ${id} is on a call or wrapping up.`);
  const [queue] = agent.queues;
  const caller = inventCaller(
    callerRandom,
    existing(queue, `queue for agent ${id}`),
    centre.clock.now(),
  );
  const [dialog] = offer(centre, agent, {
    ...caller,
    number: body.from ?? caller.number,
    variables: body.variables ?? caller.variables,
  });
  if (body.answer ?? agent.simulated) answer(centre, dialog);
  return { dialogId: dialog.id };
}

import { z } from 'zod';
import { WRAP_UP_MODES, type Agent } from '../centre/model';
import { reasonWithCode } from '../centre/reasons';
import { signIn } from '../centre/sign-in';
import { moveTo } from '../centre/states';
import { ControlError, existing, post, type ControlRoute, type Controls } from './route';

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

const settings = z
  .strictObject({
    wrapUpOnIncoming: z.enum(WRAP_UP_MODES),
    wrapUpTimer: z.int().min(1).max(7200),
    mobileAllowed: z.boolean(),
    deviceSelection: z.boolean(),
  })
  .partial();

export const agentRoutes: ControlRoute[] = [
  post('/agents/:id/state', stateChange, setState),
  post('/agents/:id/settings', settings, (controls, id, changes) => {
    const agent = agentAt(controls, id);
    Object.assign(agent.settings, changes);
    controls.centre.emit('agent', agent);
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
  const reason =
    state === 'READY' || code === undefined ? undefined : reasonWithCode(centre, state, code);
  moveTo(centre, agent, { state, reason });
}

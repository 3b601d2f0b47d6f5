import { z } from 'zod';
import type { Centre } from '../centre/centre';
import type { Agent } from '../centre/model';
import { asConfigured, BREAK } from '../centre/reasons';
import { moveTo } from '../centre/states';
import { agentAt } from './agents';
import { ControlError, post, type ControlRoute, type Controls } from './route';

const TICK_MS = 2;
/** Lets sockets be served between bursts, when the simulator cannot keep up. */
const MOST_IN_A_TICK = 200;
const SAMPLES_PER_SECOND = 20;

const load = z.strictObject({
  perSecond: z.int().min(1).max(100_000),
  count: z.int().min(1).max(2_000_000),
  sample: z.array(z.string()).max(100).default([]),
});

export const loadRoutes: ControlRoute[] = [post('/load', load, runLoad)];

/** Moves the simulated agents between Ready and Not Ready in turn, at an even rate. */
function runLoad(
  controls: Controls,
  _id: string,
  body: z.infer<typeof load>,
): Promise<{ elapsedMs: number }> {
  const { centre } = controls;
  const sampled = body.sample.map((id) => agentAt(controls, id));
  const others = [...centre.agents.values()].filter(
    (agent) => agent.simulated && agent.state !== 'LOGOUT' && !sampled.includes(agent),
  );
  if (!others.length) throw new ControlError('No simulated agent is signed in.');
  const sampleEvery = sampled.length ? Math.ceil(body.perSecond / SAMPLES_PER_SECOND) : Infinity;
  const startedAt = centre.clock.now();
  let [done, samples] = [0, 0];

  return new Promise((resolve) => {
    const tick = (): void => {
      const elapsedMs = centre.clock.now() - startedAt;
      const due = Math.min(body.count, done + MOST_IN_A_TICK, (elapsedMs * body.perSecond) / 1000);
      while (done < due) {
        const isSample = ++done % sampleEvery === 0;
        const agent = isSample
          ? sampled[samples++ % sampled.length]
          : others[(done - samples) % others.length];
        if (agent) flip(centre, agent);
      }
      if (done < body.count) centre.clock.after(TICK_MS, tick);
      else resolve({ elapsedMs });
    };
    tick();
  });
}

function flip(centre: Centre, agent: Agent): void {
  moveTo(
    centre,
    agent,
    agent.state === 'READY'
      ? { state: 'NOT_READY', reason: asConfigured(centre, BREAK) }
      : { state: 'READY' },
  );
}

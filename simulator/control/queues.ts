import { z } from 'zod';
import { isSupervisor, type Queue } from '../centre/model';
import { inventCaller } from '../traffic/callers';
import { agentAt } from './agents';
import { existing, post, type ControlRoute, type Controls } from './route';

const callers = z.strictObject({ count: z.int().min(1).max(10_000) });
const availability = z.strictObject({ available: z.boolean() });
const assignee = z.strictObject({ userId: z.string().optional() });

export const queueRoutes: ControlRoute[] = [
  post('/queues/:id/callers', callers, (controls, id, { count }) => {
    const { centre, switchboard, callerRandom } = controls;
    const queue = queueAt(controls, id);
    for (let added = 0; added < count; added++) {
      switchboard.enqueue(inventCaller(callerRandom, queue, centre.clock.now()));
    }
  }),
  post('/queues/:id/statistics', availability, (controls, id, { available }) => {
    controls.statistics.unavailable[available ? 'delete' : 'add'](queueAt(controls, id));
  }),
  post('/queues/:id/assign', assignee, (controls, id, { userId }) =>
    setAssigned(controls, id, userId, true),
  ),
  post('/queues/:id/unassign', assignee, (controls, id, { userId }) =>
    setAssigned(controls, id, userId, false),
  ),
];

function queueAt({ centre }: Controls, id: string): Queue {
  return existing(centre.queues.get(id), `queue ${id}`);
}

function setAssigned(
  controls: Controls,
  id: string,
  userId: string | undefined,
  assigned: boolean,
): void {
  const { centre } = controls;
  const queue = queueAt(controls, id);
  const users = userId
    ? [agentAt(controls, userId)]
    : [...centre.agents.values()].filter(isSupervisor);
  for (const user of users) {
    if (assigned) user.queues.add(queue);
    else user.queues.delete(queue);
    centre.emit('assignment', user, assigned ? 'POST' : 'DELETE', queue);
  }
}

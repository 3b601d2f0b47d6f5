import { hangUp } from '../centre/calls';
import type { Centre } from '../centre/centre';
import type { Agent, Caller, Queue } from '../centre/model';
import { moveTo } from '../centre/states';
import { MINUTE, SECOND } from '../runtime/clock';
import type { Random } from '../runtime/random';
import { inventCaller } from './callers';
import { Conversations, MEAN_HANDLING_MS } from './conversations';
import { Router } from './router';
import { AVAILABILITY, Shifts } from './shifts';
import { routeTasks } from './tasks';

/** Where new callers join the line. */
export interface Switchboard {
  enqueue(caller: Caller): void;
}

/** With no traffic nothing is routed and nobody gives up, so a test's figures stay as it set them. */
export const stillSwitchboard: Switchboard = {
  enqueue: (caller) => caller.queue.waiting.add(caller),
};

/** Brings signed-in staff to life, in the middle of a busy day. */
export function startTraffic(centre: Centre, staff: Agent[], random: Random): Switchboard {
  const { clock } = centre;
  const conversations = new Conversations(centre, random);
  const router = new Router(centre, random, conversations);
  const shifts = new Shifts(centre, random);
  const ago = (ms: number): number => clock.now() - Math.round(ms);

  function placeAgent(agent: Agent, index: number): void {
    if (index % 15 === 14) return shifts.resumeAbsence(agent, 'LOGOUT');
    if (random.chance(0.15)) return shifts.resumeAbsence(agent, 'NOT_READY');
    moveTo(centre, agent, { state: 'READY' });
    const queue = random.pick([...agent.queues]);
    if (!random.chance(queue.load)) {
      agent.stateChangeTime = ago(random.exponential(MINUTE));
      return;
    }
    const caller = inventCaller(random, queue, ago(random.exponential(3 * MINUTE)));
    const dialog = conversations.resume(agent, caller);
    if (random.chance(0.1)) {
      hangUp(centre, dialog);
      agent.stateChangeTime = Math.max(caller.since, ago(random.exponential(15 * SECOND)));
    }
  }

  function openQueue(queue: Queue): void {
    const agents = staff.filter(({ queues }) => queues.has(queue));
    const seats = agents.reduce((sum, { queues }) => sum + AVAILABILITY / queues.size, 0);
    if (seats === 0) return;
    const meanGapMs = MEAN_HANDLING_MS / (seats * queue.load);

    const backlog = queue.load > 1 ? Math.ceil(seats * (queue.load - 1)) + 2 : 0;
    for (let place = backlog; place > 0; place--) {
      router.enqueue(inventCaller(random, queue, ago((place - random.next()) * meanGapMs)));
    }

    const awaitCaller = (): void => {
      clock.after(random.exponential(meanGapMs), () => {
        router.enqueue(inventCaller(random, queue, clock.now()));
        awaitCaller();
      });
    };
    awaitCaller();
  }

  staff.forEach(placeAgent);
  centre.queues.forEach(openQueue);
  routeTasks(centre, random);
  return router;
}

import type { Queue } from '../centre/model';
import type { Fields } from '../wire/xml';
import { notFound, notImplemented } from './api-error';
import { userAt, type RestRequest, type Route } from './route';

export const queueRoutes: Route[] = [
  { method: 'GET', path: '/Queue/:id', read: readQueue },
  { method: 'GET', path: '/User/:id/Queues', read: listQueues },
];

function readQueue(request: RestRequest, id: string): Fields {
  if (request.centre.isCcx) throw notImplemented('Queue');
  const queue = request.centre.queues.get(id);
  if (!queue) throw notFound(id);
  return { Queue: describe(request, queue) };
}

function listQueues(request: RestRequest, id: string): Fields {
  if (request.centre.isCcx) throw notImplemented('Queues');
  const queues = [...userAt(request, id).queues];
  return { Queues: { Queue: queues.map((queue) => describe(request, queue)) } };
}

function describe({ objects, statistics }: RestRequest, queue: Queue): Fields {
  return objects.queue(queue, statistics.reported(queue));
}

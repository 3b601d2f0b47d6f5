import type { Reply } from '../net/http';
import { invalidInput, parameterMissing } from './api-error';
import { bodyOf, type RestRequest, type Route } from './route';
import { self } from './users';

const MAX_CHARACTERS = 1_048_576;
/** Finesse keeps 100 MB of them. */
const KEPT = 100;

export const clientLogRoutes: Route[] = [
  { method: 'POST', path: '/User/:id/ClientLog', serve: storeLog },
];

function storeLog(request: RestRequest, id: string): Reply {
  const { centre, clientLogs, node } = request;
  const user = self(request, id);
  const logData = bodyOf(request, 'ClientLog').getChildText('logData');
  if (!logData) throw parameterMissing('logData');
  if (logData.length > MAX_CHARACTERS) throw invalidInput('logData', 'is too long');
  if (clientLogs.push({ at: centre.clock.now(), node, userId: user.id, logData }) > KEPT) {
    clientLogs.shift();
  }
  return { status: 202 };
}

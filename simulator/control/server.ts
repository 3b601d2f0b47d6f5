import type { IncomingMessage, ServerResponse } from 'node:http';
import { matchPath, readBody, send, splitUrl } from '../net/http';
import { agentRoutes } from './agents';
import { callRoutes } from './calls';
import { configurationRoutes } from './configuration';
import { loadRoutes } from './load';
import { nameRoutes } from './names';
import { nodeRoutes } from './nodes';
import { queueRoutes } from './queues';
import { ControlError, nothing, post, type ControlRoute, type Controls } from './route';
import { taskRoutes } from './tasks';
import { truth } from './truth';

const ROUTES: ControlRoute[] = [
  ...nodeRoutes,
  ...agentRoutes,
  ...callRoutes,
  ...taskRoutes,
  ...queueRoutes,
  ...nameRoutes,
  ...loadRoutes,
  ...configurationRoutes,
  post('/sso/revoke', nothing, ({ sso }) => sso.revokeAll()),
  { method: 'GET', path: '/sso', run: ({ sso }) => sso.counts },
  { method: 'GET', path: '/state', run: truth },
  { method: 'GET', path: '/record', run: ({ record }) => record },
  { method: 'GET', path: '/client-logs', run: ({ clientLogs }) => clientLogs },
  { method: 'GET', path: '/requests', run: ({ requests }) => requests.latest() },
];

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

export function serveControl(
  controls: Controls,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const reply = (status: number, value: unknown): void =>
    send(response, { status, type: 'application/json', body: JSON.stringify(value) });
  readBody(request, response, (text) => {
    run(controls, request, text).then(
      (result) => reply(200, result ?? {}),
      (error: Error) =>
        reply(error instanceof ControlError ? error.status : 500, { error: error.message }),
    );
  });
}

async function run(controls: Controls, request: IncomingMessage, text: string): Promise<unknown> {
  // A web page can reach loopback too, directly or by pointing a name of its own at it.
  const { origin, host = '' } = request.headers;
  if (origin !== undefined || !LOOPBACK_HOST.test(host)) {
    throw new ControlError(
      'The control API takes no requests from web pages or for other hosts.',
      403,
    );
  }
  const { path } = splitUrl(request);
  for (const route of ROUTES) {
    const ids = route.method === request.method && matchPath(route.path, path);
    if (ids) return await route.run(controls, ids[0] ?? '', parseJson(text));
  }
  throw new ControlError(`There is no route ${request.method} ${path}.`, 404);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text || '{}');
  } catch {
    throw new ControlError('The body is not JSON.');
  }
}

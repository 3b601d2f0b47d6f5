import type { IncomingMessage } from 'node:http';
import { portalRoutes } from '../admin/diagnostics';
import { adminRoutes } from '../admin/routes';
import type { Agent } from '../centre/model';
import type { FinesseNode } from '../cluster/node';
import type { Command } from '../cluster/notifier';
import { errorPage, matchPath, splitUrl, type Reply } from '../net/http';
import { API, PORTAL, SYSTEM_INFO_URI } from '../wire/uris';
import { ApiError, methodNotAllowed, notFound, unauthorized } from './api-error';
import { authenticate, isAdministrator } from './authenticate';
import { clientLogRoutes } from './client-logs';
import { configurationRoutes } from './configuration';
import { deviceRoutes } from './devices';
import { dialogRoutes } from './dialogs';
import { mediaRoutes } from './media';
import { newDialogRoutes } from './new-dialogs';
import { queueRoutes } from './queues';
import {
  userAt,
  xmlReply,
  type AdminRoute,
  type Answer,
  type Endpoint,
  type NodeRequest,
} from './route';
import { teamMessageRoutes } from './team-messages';
import { teamRoutes } from './teams';
import { userRoutes } from './users';

const DESKTOP_ROUTES = [
  ...userRoutes,
  ...deviceRoutes,
  ...dialogRoutes,
  ...newDialogRoutes,
  ...teamRoutes,
  ...queueRoutes,
  ...mediaRoutes,
  ...configurationRoutes,
  ...clientLogRoutes,
  ...teamMessageRoutes,
];

/** These need no credentials. */
const OPEN_ROUTES: (Endpoint & Answer<NodeRequest>)[] = [
  {
    method: 'GET',
    path: '/UserAuthMode/:name',
    later: true,
    read: ({ centre, sso }, name) => ({
      UserAuthMode: { authMode: sso.serves(centre.lookUp(name)) ? 'SSO' : 'NON_SSO' },
    }),
  },
];

export type Content = Pick<NodeRequest, 'body' | 'bytes'>;
export type Outcome = Reply & { command?: Command };
type Match<R> = R & { ids: string[] };

/** Finds the route, checks who is asking, and answers or throws an ApiError. */
export function dispatch(node: FinesseNode, message: IncomingMessage, content: Content): Outcome {
  const { cluster } = node;
  const { path, query } = splitUrl(message);
  const { method, headers } = message;
  const request = {
    ...cluster,
    ...content,
    node: node.name,
    origin: node.webPort.origin,
    headers,
    query,
  };
  const atPath = <R extends Endpoint>(base: string, routes: R[]): Match<R>[] =>
    routes.flatMap((route) => {
      const exists = !route.later || cluster.deployment.release !== '11.5';
      const ids = exists && matchPath(base + route.path, path);
      return ids ? [{ ...route, ids }] : [];
    });

  if (method === 'GET' && matchPath(SYSTEM_INFO_URI, path)) {
    if (cluster.deployment.quirks.systemInfoNeedsCredentials) authenticate(cluster, message, true);
    return xmlReply(cluster, 200, { SystemInfo: node.systemInfo() });
  }
  const [open] = atPath(API, OPEN_ROUTES);
  if (open && open.method === method) return answer(open, request);

  // These need no CTI server: they are how an administrator finds and mends its absence.
  const configuring = atPath(API, adminRoutes);
  if (configuring.length > 0 || path.startsWith(PORTAL)) {
    if (!isAdministrator(authenticate(cluster, message))) throw unauthorized();
    if (configuring.length > 0) refuseOnSecondary(request, method);
    const route = choose<AdminRoute>([...configuring, ...atPath(PORTAL, portalRoutes)], message);
    return wrongMediaType(route, request) ?? answer(route, request);
  }

  if (!node.health.cti) throw new ApiError(503, 'Service Unavailable', 'SERVER_OUT_OF_SERVICE');
  const routes = atPath(API, DESKTOP_ROUTES);
  const takesLoginName = routes.some((route) => route.method === method && route.takesLoginName);
  const caller = authenticate(cluster, message, takesLoginName);
  const route = choose(routes, message);
  const user = isAdministrator(caller) ? userBeingRead(route, request) : caller;
  return (
    wrongMediaType(route, request) ??
    ('write' in route
      ? { status: 202, command: route.write({ ...request, user }, ...route.ids) }
      : answer(route, { ...request, user }))
  );
}

function choose<R extends Endpoint>(atPath: Match<R>[], message: IncomingMessage): Match<R> {
  if (atPath.length === 0) throw notFound(splitUrl(message).path);
  const found = atPath.find(({ method }) => method === message.method);
  if (!found) throw methodNotAllowed(message.method);
  return found;
}

function refuseOnSecondary({ node, centre }: NodeRequest, method?: string): void {
  if (node === 'A' || (centre.isCcx && method === 'GET')) return;
  throw new ApiError(403, 'Forbidden', 'Configuration is done on the primary node');
}

/** The administrator may read what any user can under their own id, and may do nothing as them. */
function userBeingRead({ method, path, ids }: Match<Endpoint>, request: NodeRequest): Agent {
  if (method !== 'GET' || !path.startsWith('/User/')) throw unauthorized();
  return userAt(request, ids[0] ?? '');
}

function wrongMediaType(
  { method, consumes = 'application/xml' }: Endpoint,
  { headers }: NodeRequest,
): Reply | undefined {
  const fits =
    method === 'GET' || method === 'DELETE' || headers['content-type']?.startsWith(consumes);
  return fits ? undefined : errorPage(415, 'Unsupported media type');
}

function answer<R extends NodeRequest>(route: Match<Answer<R>>, request: R): Reply {
  if ('serve' in route) return route.serve(request, ...route.ids);
  return xmlReply(request, 200, route.read(request, ...route.ids));
}

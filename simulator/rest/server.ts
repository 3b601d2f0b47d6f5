import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import type { FinesseNode } from '../cluster/node';
import type { Command } from '../cluster/notifier';
import { errorPage, matchPath, readBody, send, splitUrl, type Reply } from '../net/http';
import { API, SYSTEM_INFO_URI } from '../wire/uris';
import { readDocument } from '../wire/xml';
import { ApiError, notFound, unauthorized } from './api-error';
import { configurationRoutes } from './configuration';
import { dialogRoutes } from './dialogs';
import { mediaRoutes } from './media';
import { newDialogRoutes } from './new-dialogs';
import { phoneBookRoutes } from './phone-books';
import { queueRoutes } from './queues';
import { optional, xmlReply } from './route';
import { teamRoutes } from './teams';
import { userRoutes } from './users';

const ROUTES = [
  ...userRoutes,
  ...dialogRoutes,
  ...newDialogRoutes,
  ...teamRoutes,
  ...queueRoutes,
  ...mediaRoutes,
  ...configurationRoutes,
  ...phoneBookRoutes,
];

/** From the 202 to the CTI server's acting on the request. */
const CTI_DELAY_MS = 15;
/** How far the 202 trails its event, when the event comes first. */
const LATE_202_MS = 200;

type Outcome = Reply & { command?: Command };

export function serveRest(
  node: FinesseNode,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  readBody(request, response, (text) => {
    const { deployment, requests } = node.cluster;
    const body = text ? readDocument(text) : undefined;
    const requestId = request.headers.requestid?.toString();
    const { command, ...reply } = decide(node, request, body);
    requests.add({
      node: node.name,
      kind: 'rest',
      method: request.method,
      path: request.url,
      userId: credentialsOf(request)?.userId,
      requestId,
      action: body && (optional(body, 'state') ?? optional(body, 'requestedAction')),
      status: reply.status,
    });
    if (requestId && reply.status >= 400) response.setHeader('requestId', requestId);

    let delayMs = deployment.quirks.restDelayMs;
    if (command) {
      node.timers.after(CTI_DELAY_MS, () => node.notifier.execute(command, requestId ?? ''));
      if (deployment.quirks.confirmation === 'before') delayMs += LATE_202_MS;
    }
    if (delayMs > 0) node.timers.after(delayMs, () => send(response, reply));
    else send(response, reply);
  });
}

function decide(node: FinesseNode, request: IncomingMessage, body?: Element): Outcome {
  const { redirectTo } = node.cluster.deployment.quirks;
  if (!node.health.webApp) return errorPage(503, 'Service unavailable');
  if (redirectTo) {
    return { status: 301, headers: { Location: new URL(redirectTo).origin + request.url } };
  }
  try {
    return route(node, request, body);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const fields = {
      ErrorType: error.type,
      ErrorData: error.data,
      ErrorMedia: error.mrdId,
      ErrorMessage: error.message,
    };
    return xmlReply(node.cluster, error.status, { ApiErrors: { ApiError: fields } });
  }
}

function route(node: FinesseNode, request: IncomingMessage, body?: Element): Outcome {
  const { cluster } = node;
  const { path, query } = splitUrl(request);
  if (request.method === 'GET' && matchPath(SYSTEM_INFO_URI, path)) {
    if (cluster.deployment.quirks.systemInfoNeedsCredentials) authenticate(node, request);
    return xmlReply(cluster, 200, { SystemInfo: node.systemInfo() });
  }
  if (!node.health.cti) throw new ApiError(503, 'Service Unavailable', 'SERVER_OUT_OF_SERVICE');
  const user = authenticate(node, request);

  const atPath = ROUTES.flatMap((candidate) => {
    const ids = matchPath(API + candidate.path, path);
    return ids ? [{ ...candidate, ids }] : [];
  });
  if (atPath.length === 0) throw notFound(path);
  const found = atPath.find(({ method }) => method === request.method);
  if (!found)
    throw new ApiError(405, 'Method Not Allowed', 'Not for this resource', request.method);

  const { headers } = request;
  const { origin } = node.webPort;
  const restRequest = { ...cluster, node: node.name, origin, user, headers, query, body };
  if ('serve' in found) return found.serve(restRequest, ...found.ids);
  if ('read' in found) return xmlReply(cluster, 200, found.read(restRequest, ...found.ids));
  if (!headers['content-type']?.startsWith('application/xml')) {
    return errorPage(415, 'Unsupported media type');
  }
  return { status: 202, command: found.write(restRequest, ...found.ids) };
}

function credentialsOf({
  headers,
}: IncomingMessage): { userId: string; password: string } | undefined {
  const encoded = /^Basic (\S+)$/i.exec(headers.authorization ?? '')?.[1];
  const [, userId, password = ''] =
    /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  return userId === undefined ? undefined : { userId, password };
}

function authenticate({ cluster }: FinesseNode, request: IncomingMessage): Agent {
  const credentials = credentialsOf(request);
  const verdict = credentials && cluster.logins.check(credentials.userId, credentials.password);
  if (typeof verdict === 'object') return verdict;
  const announced = verdict === 'locked' && cluster.deployment.quirks.announceLockout;
  throw announced
    ? unauthorized('The account is locked after too many failed sign-ins')
    : unauthorized();
}

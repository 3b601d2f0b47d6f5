import type { IncomingMessage, ServerResponse } from 'node:http';
import type { FinesseNode } from '../cluster/node';
import { errorPage, readBody, send } from '../net/http';
import { API, PORTAL } from '../wire/uris';
import { readDocument } from '../wire/xml';
import { ApiError } from './api-error';
import { claimedUserId } from './authenticate';
import { dispatch, type Content, type Outcome } from './dispatch';
import { optional, xmlReply } from './route';

/** From the 202 to the CTI server's acting on the request. */
const CTI_DELAY_MS = 15;
/** How far the 202 trails its event, when the event comes first. */
const LATE_202_MS = 200;

export function isRestPath(path: string): boolean {
  return path.startsWith(`${API}/`) || path.startsWith(`${PORTAL}/`);
}

export function serveRest(
  node: FinesseNode,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  readBody(request, response, (text, bytes) => {
    const { deployment, requests } = node.cluster;
    const body = text ? readDocument(text) : undefined;
    const requestId = request.headers.requestid?.toString();
    const { command, ...reply } = decide(node, request, { body, bytes });
    requests.add({
      node: node.name,
      kind: 'rest',
      method: request.method,
      path: request.url,
      userId: claimedUserId(node.cluster, request),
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

function decide(node: FinesseNode, request: IncomingMessage, content: Content): Outcome {
  const { redirectTo } = node.cluster.deployment.quirks;
  if (!node.health.webApp) return errorPage(503, 'Service unavailable');
  if (redirectTo) {
    return { status: 301, headers: { Location: new URL(redirectTo).origin + request.url } };
  }
  try {
    return dispatch(node, request, content);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const fields = {
      ErrorType: error.type,
      ErrorData: error.data,
      ...error.more,
      ErrorMessage: error.message,
    };
    return xmlReply(node.cluster, error.status, { ApiErrors: { ApiError: fields } });
  }
}

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { FinesseNode } from '../cluster/node';
import { errorPage, readBody, send, splitUrl, type Reply } from '../net/http';
import {
  cookieIn,
  redirect,
  RETURN_PATH,
  sessionCookie,
  SIGN_IN_PATH,
  TOKEN_PATH,
} from './browser';
import type { RefreshForm, Tokens } from './identity-service';

const JOURNEY_SECONDS = 3600;

export function isSsoPath(path: string): boolean {
  return path === TOKEN_PATH || path === RETURN_PATH;
}

/** A node's part in single sign-on: it sends browsers to the provider, and hands out tokens. */
export function serveSso(
  node: FinesseNode,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  readBody(request, response, (text) => {
    const { path, query } = splitUrl(request);
    const reply = decide(node, request, text);
    // The query is left out of the log, as it can hold a code.
    node.cluster.requests.add({
      node: node.name,
      kind: 'sso',
      method: request.method,
      path,
      userId: query.get('cc_username') ?? undefined,
      status: reply.status,
    });
    send(response, reply);
  });
}

function decide(node: FinesseNode, request: IncomingMessage, text: string): Reply {
  const { path, query } = splitUrl(request);
  const provider = node.cluster.identityProvider();
  if (!node.health.webApp) return errorPage(503, 'Service unavailable');
  if (!provider) return errorPage(404, 'Not found');
  if (path === RETURN_PATH) return welcomeBack(node, query);

  const asked = query.get('cc_username');
  if (!asked) return refusal(400, 'cc_username is missing');
  if (request.method !== 'GET' && request.method !== 'POST') {
    return errorPage(405, 'Method not allowed');
  }
  const { sso } = node.cluster;
  const form = request.method === 'POST' ? readRefreshForm(request, text) : undefined;
  if (form && 'status' in form) return form;

  const session = sso.nodeSessions.find(cookieIn(request, cookieName(node)));
  if (session?.asked === asked) {
    const toRefresh = form ?? sso.waitingRefreshes.take(query.get('refresh'));
    return toRefresh
      ? refresh(node, asked, toRefresh, query)
      : tokenReply(sso.grant(session.user), query);
  }

  // Without this node's cookie, even a refresh goes by way of the provider.
  if (form) query.set('refresh', sso.waitingRefreshes.issue(form, JOURNEY_SECONDS));
  const nodeOrigin = node.webPort.origin;
  const returnTo = `${TOKEN_PATH}?${query}`;
  const journey = sso.journeys.issue({ asked, nodeOrigin, returnTo }, JOURNEY_SECONDS);
  return redirect(`${provider}${SIGN_IN_PATH}?request=${journey}`);
}

function welcomeBack(node: FinesseNode, query: URLSearchParams): Reply {
  const { sso, deployment } = node.cluster;
  const arrival = sso.codes.take(query.get('code'));
  if (arrival?.nodeOrigin !== node.webPort.origin) return errorPage(401, 'The code is not valid');
  const session = sso.nodeSessions.issue(arrival, deployment.quirks.refreshTokenLifeSeconds);
  return redirect(
    arrival.nodeOrigin + arrival.returnTo,
    sessionCookie(cookieName(node), session, '/desktop'),
  );
}

function readRefreshForm({ headers }: IncomingMessage, text: string): RefreshForm | Reply {
  if (!headers['content-type']?.startsWith('application/x-www-form-urlencoded')) {
    return errorPage(415, 'Unsupported media type');
  }
  const form = new URLSearchParams(text);
  const token = form.get('token');
  const refreshToken = form.get('refresh-token');
  if (!token || !refreshToken) return refusal(400, 'token or refresh-token is missing');
  return { token, refreshToken };
}

function refresh(
  { cluster }: FinesseNode,
  asked: string,
  form: RefreshForm,
  query: URLSearchParams,
): Reply {
  const tokens = cluster.sso.refresh(cluster.centre.lookUp(asked), form);
  if (!tokens) return refusal(401, 'The tokens are not valid');
  return tokenReply(tokens, query, tokens.refreshToken !== form.refreshToken);
}

function tokenReply(tokens: Tokens, query: URLSearchParams, rotated = false): Reply {
  const withRefreshToken = rotated || query.get('return_refresh_token') === 'true';
  return json(200, {
    token: tokens.token,
    refresh_token: withRefreshToken ? tokens.refreshToken : undefined,
    expires_in: tokens.lifeSeconds,
    user_id: query.get('return_user') === 'yes' ? tokens.user.id : undefined,
  });
}

function refusal(status: number, error: string): Reply {
  return json(status, { error });
}

function json(status: number, value: object): Reply {
  const headers = { 'Cache-Control': 'no-store' };
  return { status, type: 'application/json', headers, body: JSON.stringify(value) };
}

/** Cookies ignore ports, and on loopback a port is all that tells the nodes apart. */
function cookieName({ name }: FinesseNode): string {
  return `finesse_sso_${name}`;
}

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Cluster } from '../cluster/cluster';
import { errorPage, readBody, send, splitUrl, type Reply } from '../net/http';
import { cookieIn, redirect, RETURN_PATH, sessionCookie, SIGN_IN_PATH } from './browser';
import type { Arrival } from './identity-service';
import { signInPage } from './sign-in-page';

const COOKIE = 'idp_session';
const CODE_SECONDS = 60;

/** The company's own sign-in page, which is no part of Finesse and outlives either node. */
export function serveIdentityProvider(
  cluster: Cluster,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  readBody(request, response, (text) => send(response, decide(cluster, request, text)));
}

function decide(cluster: Cluster, request: IncomingMessage, text: string): Reply {
  const { sso, centre, deployment } = cluster;
  const { path, query } = splitUrl(request);
  if (path !== SIGN_IN_PATH) return errorPage(404, 'Not found');
  const journey = sso.journeys.find(query.get('request'));
  if (!journey) return errorPage(400, 'This sign-in has expired. Start again');
  const action = `${SIGN_IN_PATH}?${query}`;

  if (request.method !== 'POST') {
    const user = sso.providerSessions.find(cookieIn(request, COOKIE));
    const known = user && user === centre.lookUp(journey.asked);
    return known ? sendBack(cluster, { ...journey, user }) : signInPage(action, journey.asked);
  }

  const form = new URLSearchParams(text);
  const name = form.get('username') ?? '';
  const user = centre.lookUp(name);
  if (!user || !sso.serves(user) || form.get('password') !== user.password) {
    return signInPage(action, name, 'The user name or password is incorrect.');
  }
  sso.counts.prompts++;
  const session = sso.providerSessions.issue(user, deployment.quirks.refreshTokenLifeSeconds);
  return sendBack(cluster, { ...journey, user }, sessionCookie(COOKIE, session, SIGN_IN_PATH));
}

function sendBack({ sso }: Cluster, arrival: Arrival, cookie?: string): Reply {
  const code = sso.codes.issue(arrival, CODE_SECONDS);
  return redirect(`${arrival.nodeOrigin}${RETURN_PATH}?code=${code}`, cookie);
}

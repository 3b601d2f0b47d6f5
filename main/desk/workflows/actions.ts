import type { WorkflowAction } from '../../finesse/read-workflow';
import type { Rest } from '../../finesse/rest';
import type { Dialer } from '../../net/dialer';
import { HttpClient, type HttpReply, type HttpRequest } from '../../net/http-client';
import type { Clock } from '../../runtime/clock';
import { Scope } from '../../runtime/scope';
import { encoderFor, fill, fillUrl } from './template';
import type { CallFacts } from './variables';

const TIMEOUT_MS = 10_000;

export interface Pop {
  url: string;
  /** Pops with one name share a window. Empty means a new one each time. */
  windowName: string;
}

export interface ActionTools {
  openPop(pop: Pop): void;
  /** Waits, if need be, until a node is usable. */
  finesse(): Promise<Rest>;
  dialer: Dialer;
  clock: Clock;
  signal: AbortSignal;
}

export interface Performed {
  status: 'done' | 'skipped';
  detail: string;
  pop?: Pop;
}

type Outgoing = { method: 'POST' | 'PUT'; headers: HttpRequest['headers']; body: string };

export type Plan =
  | { kind: 'skip'; why: string }
  | { kind: 'pop'; pop: Pop }
  /** With no `origin`, it is for the Finesse node in use. */
  | { kind: 'request'; address: string; origin: URL | null; path: string; request: Outgoing };

/** What an action comes to on this call, with nothing done yet. It throws what is wrong with it. */
export function plan(action: WorkflowAction, facts: CallFacts): Plan {
  if (action.handledByOther) return { kind: 'skip', why: 'It is meant for a gadget.' };
  if (action.type !== 'BROWSER_POP' && action.type !== 'HTTP_REQUEST') {
    return { kind: 'skip', why: `Floorwatch does not know the type ${action.type}.` };
  }
  const valueOf = (name: string): string => {
    const declared = action.variables.find(
      (each) => each.name.toLowerCase() === name.toLowerCase(),
    );
    return facts.valueOf(declared ?? { name, node: '' });
  };
  const address = fillUrl(action.params.path ?? '', valueOf);
  if (action.type === 'BROWSER_POP') {
    const pop = { url: webUrl(address).href, windowName: action.params.windowname ?? '' };
    return { kind: 'pop', pop };
  }

  const { contenttype: contentType = '', body = '', location = '' } = action.params;
  const method = action.params.method?.toUpperCase();
  if (method !== 'POST' && method !== 'PUT') throw new Error('The method must be POST or PUT.');
  const request: Outgoing = {
    method,
    headers: contentType ? { 'Content-Type': contentType } : {},
    body: fill(body, valueOf, encoderFor(contentType, body)),
  };
  const isForFinesse = location.toUpperCase() === 'FINESSE';
  const url = isForFinesse ? finesseUrl(address) : webUrl(address);
  const path = url.pathname + url.search;
  return { kind: 'request', address, origin: isForFinesse ? null : url, path, request };
}

/** Performs one action, once. It rejects with what went wrong. */
export async function perform(
  action: WorkflowAction,
  facts: CallFacts,
  tools: ActionTools,
): Promise<Performed> {
  const step = plan(action, facts);
  if (step.kind === 'skip') return { status: 'skipped', detail: step.why };
  if (step.kind === 'pop') {
    tools.openPop(step.pop);
    return { status: 'done', detail: `Opened ${step.pop.url}`, pop: step.pop };
  }
  const request = { ...step.request, path: step.path };
  const { status } = step.origin
    ? await toOther(step.origin, request, tools)
    : await (await tools.finesse()).relay(request);
  const detail = `${request.method} ${step.address} answered ${status}`;
  if (status >= 300) throw new Error(detail);
  return { status: 'done', detail };
}

async function toOther(
  origin: URL,
  request: Omit<HttpRequest, 'timeoutMs'>,
  tools: ActionTools,
): Promise<HttpReply> {
  const scope = new Scope(tools.signal);
  return new HttpClient(origin, tools.dialer, tools.clock, scope.signal)
    .send({ ...request, timeoutMs: TIMEOUT_MS })
    .finally(() => scope.close());
}

/** The address is only ever a path on the node in use, so the credentials cannot go elsewhere. */
function finesseUrl(address: string): URL {
  const base = 'https://finesse.invalid';
  const url = new URL(address, base);
  if (url.origin !== base) throw new Error('A request to Finesse takes a path, and no host.');
  return url;
}

function webUrl(address: string): URL {
  if (!/^https?:\/\//i.test(address)) throw new Error('Only http and https addresses are used.');
  return new URL(address);
}

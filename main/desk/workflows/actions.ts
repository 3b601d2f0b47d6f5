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

/** Performs one action, once. It rejects with what went wrong. */
export async function perform(
  action: WorkflowAction,
  facts: CallFacts,
  tools: ActionTools,
): Promise<Performed> {
  if (action.handledByOther) return { status: 'skipped', detail: 'It is meant for a gadget.' };
  const valueOf = (name: string): string => {
    const declared = action.variables.find(
      (each) => each.name.toLowerCase() === name.toLowerCase(),
    );
    return facts.valueOf(declared ?? { name, node: '' });
  };
  const address = (): string => fillUrl(action.params.path ?? '', valueOf);

  if (action.type === 'BROWSER_POP') {
    const pop = { url: webUrl(address()).href, windowName: action.params.windowname ?? '' };
    tools.openPop(pop);
    return { status: 'done', detail: `Opened ${pop.url}`, pop };
  }
  if (action.type !== 'HTTP_REQUEST') {
    return { status: 'skipped', detail: `Floorwatch does not know the type ${action.type}.` };
  }

  const { contenttype: contentType = '', body = '', location = '' } = action.params;
  const method = action.params.method?.toUpperCase();
  if (method !== 'POST' && method !== 'PUT') throw new Error('The method must be POST or PUT.');
  const request: Outgoing = {
    method,
    headers: contentType ? { 'Content-Type': contentType } : {},
    body: fill(body, valueOf, encoderFor(contentType, body)),
  };
  const send = location.toUpperCase() === 'FINESSE' ? toFinesse : toOther;
  const { status } = await send(address(), request, tools);
  const detail = `${method} ${address()} answered ${status}`;
  if (status >= 300) throw new Error(detail);
  return { status: 'done', detail };
}

type Outgoing = Pick<HttpRequest, 'method' | 'headers' | 'body'>;

/** The address is only ever a path on the node in use, so the credentials cannot go elsewhere. */
async function toFinesse(
  address: string,
  request: Outgoing,
  tools: ActionTools,
): Promise<HttpReply> {
  const base = 'https://finesse.invalid';
  const url = new URL(address, base);
  if (url.origin !== base) throw new Error('A request to Finesse takes a path, and no host.');
  return (await tools.finesse()).relay({ ...request, path: url.pathname + url.search });
}

async function toOther(address: string, request: Outgoing, tools: ActionTools): Promise<HttpReply> {
  const url = webUrl(address);
  const scope = new Scope(tools.signal);
  return new HttpClient(url, tools.dialer, tools.clock, scope.signal)
    .send({ ...request, path: url.pathname + url.search, timeoutMs: TIMEOUT_MS })
    .finally(() => scope.close());
}

function webUrl(address: string): URL {
  if (!/^https?:\/\//i.test(address)) throw new Error('Only http and https addresses are used.');
  return new URL(address);
}

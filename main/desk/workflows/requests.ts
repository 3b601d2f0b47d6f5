import type { Rest } from '../../finesse/rest';
import type { Dialer } from '../../net/dialer';
import { HttpClient, type HttpReply } from '../../net/http-client';
import type { Clock } from '../../runtime/clock';
import { Scope } from '../../runtime/scope';
import type { RequestPlan } from './plan';

const TIMEOUT_MS = 10_000;

export interface RequestTools {
  /** Waits, if need be, until a node is usable. */
  finesse(): Promise<Rest>;
  dialer: Dialer;
  clock: Clock;
  signal: AbortSignal;
}

/** Sends an action's request, once. It resolves or rejects with what happened, in words. */
export async function sendRequest(
  { address, origin, request }: RequestPlan,
  tools: RequestTools,
): Promise<string> {
  const { status } = origin
    ? await toOther(origin, request, tools)
    : await (await tools.finesse()).relay(request);
  const detail = `${request.method} ${address} answered ${status}`;
  if (status >= 300) throw new Error(detail);
  return detail;
}

async function toOther(
  origin: URL,
  request: RequestPlan['request'],
  tools: RequestTools,
): Promise<HttpReply> {
  const scope = new Scope(tools.signal);
  return new HttpClient(origin, tools.dialer, tools.clock, scope.signal)
    .send({ ...request, timeoutMs: TIMEOUT_MS })
    .finally(() => scope.close());
}

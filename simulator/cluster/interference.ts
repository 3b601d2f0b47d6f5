import type { IncomingMessage, ServerResponse } from 'node:http';
import { errorPage, send, type Reply } from '../net/http';
import { xmlReply } from '../rest/route';
import { SECOND } from '../runtime/clock';
import type { Cluster, NodeName } from './cluster';

export interface RequestFailure {
  /** Any part of the request's path. */
  path: string;
  method?: string;
  answer: number | 'silence' | 'reset';
  /** Whose error body the status comes with. */
  from: 'proxy' | 'finesse';
  realm?: string;
  /** Whether the node gets the request, and acts on it, all the same. */
  forward: boolean;
  seconds?: number;
  times?: number;
}

/** Fails chosen requests to one node, as a proxy, a firewall or a part of the web app does. */
export class Interference {
  private rules: (RequestFailure & { until: number; left: number })[] = [];

  constructor(
    private readonly cluster: Cluster,
    private readonly node: NodeName,
  ) {}

  add(failure: RequestFailure): void {
    const { seconds = Infinity, times = Infinity } = failure;
    const until = this.cluster.centre.clock.now() + seconds * SECOND;
    this.rules.push({ ...failure, until, left: times });
  }

  clear(): void {
    this.rules = [];
  }

  /** Answers the request if a rule covers it, and returns that rule. */
  fail(request: IncomingMessage, response: ServerResponse): RequestFailure | undefined {
    const { method, url: path = '' } = request;
    const now = this.cluster.centre.clock.now();
    this.rules = this.rules.filter(({ until, left }) => now < until && left > 0);
    const rule = this.rules.find(
      (each) => path.includes(each.path) && (each.method ?? method) === method,
    );
    if (!rule) return undefined;
    rule.left--;
    const { answer } = rule;
    const status = typeof answer === 'number' ? answer : undefined;
    this.cluster.requests.add({ node: this.node, kind: 'proxy', method, path, status });
    request.once('end', () => {
      if (status) send(response, this.reply(status, rule));
      else if (answer === 'reset') response.destroy();
    });
    if (!rule.forward) request.resume();
    return rule;
  }

  private reply(status: number, { from, realm }: RequestFailure): Reply {
    const headers = realm ? { 'WWW-Authenticate': `Basic realm="${realm}"` } : {};
    if (from === 'proxy') return { ...errorPage(status, 'The request failed'), headers };
    const ErrorType = status === 401 ? 'Authorization Failure' : 'Internal Server Error';
    const ApiError = { ErrorType, ErrorData: '', ErrorMessage: 'The request failed' };
    return { ...xmlReply(this.cluster, status, { ApiErrors: { ApiError } }), headers };
  }
}

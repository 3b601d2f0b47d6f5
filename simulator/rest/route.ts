import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import type { Cluster, NodeName } from '../cluster/cluster';
import type { Command } from '../cluster/notifier';
import type { Fields } from '../wire/xml';
import { ApiError, notFound, parameterMissing } from './api-error';

/** An authenticated request to a node that is in service. */
export interface RestRequest extends Cluster {
  node: NodeName;
  user: Agent;
  query: URLSearchParams;
  body?: Element;
}

/** A read gives its document and a write gives the work to queue. Either may throw an ApiError. */
export type Route =
  | { method: 'GET'; path: string; read(request: RestRequest, ...ids: string[]): Fields }
  | {
      method: 'PUT' | 'POST';
      path: string;
      write(request: RestRequest, ...ids: string[]): Command;
    };

export function bodyOf({ body }: RestRequest, root: string): Element {
  if (body?.name !== root) throw new ApiError(400, 'Bad Request', `The body must be a ${root}`);
  return body;
}

export function optional(body: Element, field: string): string | undefined {
  return body.getChildText(field)?.trim() || undefined;
}

export function required(body: Element, field: string): string {
  const value = optional(body, field);
  if (value === undefined) throw parameterMissing(field);
  return value;
}

export function userAt({ centre }: RestRequest, id: string): Agent {
  const agent = centre.findUser(id);
  if (!agent) throw notFound(id, 'User Not Found');
  return agent;
}

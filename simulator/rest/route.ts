import type { IncomingHttpHeaders } from 'node:http';
import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import type { Cluster, NodeName } from '../cluster/cluster';
import type { Command } from '../cluster/notifier';
import type { Reply } from '../net/http';
import { writeDocument, type Fields } from '../wire/xml';
import { ApiError, invalidInput, notFound, parameterMissing } from './api-error';

/** An authenticated request to a node that is in service. */
export interface RestRequest extends Cluster {
  node: NodeName;
  /** Where that node is. */
  origin: string;
  user: Agent;
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  body?: Element;
}

/**
 * A read gives its document, or serves a whole reply, and a write gives the work to queue. Any of
 * them may throw an ApiError.
 */
export type Route =
  | { method: 'GET'; path: string; read(request: RestRequest, ...ids: string[]): Fields }
  | { method: 'GET'; path: string; serve(request: RestRequest, ...ids: string[]): Reply }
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

export function oneOf<T extends string>(allowed: readonly T[], field: string, value: string): T {
  const found = allowed.find((candidate) => candidate === value);
  if (found === undefined) throw invalidInput(field);
  return found;
}

export function requiredOneOf<T extends string>(
  allowed: readonly T[],
  body: Element,
  field: string,
): T {
  return oneOf(allowed, field, required(body, field));
}

export function xmlReply({ random }: Cluster, status: number, document: Fields): Reply {
  return { status, type: 'application/xml', body: writeDocument(document, random) };
}

export function userAt({ centre }: RestRequest, id: string): Agent {
  const agent = centre.findUser(id);
  if (!agent) throw notFound(id, 'User Not Found');
  return agent;
}

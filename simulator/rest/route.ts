import type { IncomingHttpHeaders } from 'node:http';
import type { Element } from 'ltx';
import { REASON_CATEGORIES, type Agent, type ReasonCategory, type Team } from '../centre/model';
import type { Cluster, NodeName } from '../cluster/cluster';
import type { Command } from '../cluster/notifier';
import type { Reply } from '../net/http';
import { writeDocument, type Fields } from '../wire/xml';
import { ApiError, invalidInput, notFound, parameterMissing } from './api-error';

/** A request to a node, whoever made it. */
export interface NodeRequest extends Cluster {
  node: NodeName;
  /** Where that node is. */
  origin: string;
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  body?: Element;
  bytes: Buffer;
}

/** An authenticated request to a node that is in service. */
export interface RestRequest extends NodeRequest {
  user: Agent;
}

export interface Endpoint {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  /** 11.5 does not have it. */
  later?: true;
  /** On CCE too, the credentials may give a login name in place of the id. */
  takesLoginName?: true;
  /** What a PUT or a POST must carry, if not XML. */
  consumes?: string;
}

/** A read gives its document; anything else that is done at once serves a whole reply. */
export type Answer<Request> =
  | { read(request: Request, ...ids: string[]): Fields }
  | { serve(request: Request, ...ids: string[]): Reply };

/** A write gives the work to queue for the CTI server. Any route may throw an ApiError. */
export type Route = Endpoint &
  (Answer<RestRequest> | { write(request: RestRequest, ...ids: string[]): Command });

/** A route for the administrator alone. */
export type AdminRoute = Endpoint & Answer<NodeRequest>;

export function bodyOf({ body }: NodeRequest, root: string): Element {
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

export function teamAt({ centre }: NodeRequest, id: string): Team {
  const team = centre.teams.get(id);
  if (!team) throw notFound(id);
  return team;
}

export function categoryAsked({ query }: NodeRequest): ReasonCategory {
  const category = query.get('category');
  if (!category) throw parameterMissing('category');
  return oneOf(REASON_CATEGORIES, 'category', category);
}

export function userAt({ centre }: NodeRequest, id: string): Agent {
  const agent = centre.findUser(id);
  if (!agent) throw notFound(id, 'User Not Found');
  return agent;
}

export function xmlText(body: string): Reply {
  return { status: 200, type: 'application/xml', body };
}

import type { Configuration, Kind } from '../configuration/model';
import { dropStaleAssignments } from '../configuration/teams';
import type { Reply } from '../net/http';
import { ApiError, maximumExceeded, notFound } from '../rest/api-error';
import { bodyOf, type AdminRoute, type NodeRequest } from '../rest/route';
import { API } from '../wire/uris';
import type { Fields } from '../wire/xml';
import { Form } from '../rest/form';

interface Identified {
  id: string;
}

/** The objects of one kind, as one request sees them. */
export interface Collection<T extends Identified> {
  /** The configuration's own list, which is changed in place. */
  items: T[];
  /** What the list shows, if not everything. */
  listed?(): T[];
  write(item: T): Fields;
  /** Reads a new object, or a change to `present`. */
  read(form: Form, present?: T): Omit<T, 'id'>;
  /** Throws if the object cannot stand beside the others. */
  admit(item: Omit<T, 'id'>, others: T[], present?: T): void;
  /** The id that another name in a path stands for. */
  resolve?(name: string): string | undefined;
  beforeDelete?(item: T, name: string): void;
}

export type Open<T extends Identified> = (request: NodeRequest, parentId: string) => Collection<T>;

/** List, create, read, update and delete. `parent` is a path with one `:id`, for nested objects. */
export function resourceRoutes<T extends Identified>(
  kind: Kind,
  open: Open<T>,
  parent = '',
): AdminRoute[] {
  const path = `${parent}/${kind}/:id`;

  function locate(request: NodeRequest, ids: string[]): [Collection<T>, T] {
    const collection = open(request, ids[0] ?? '');
    const name = ids.at(-1) ?? '';
    return [collection, itemIn(request, collection.items, collection.resolve?.(name) ?? name)];
  }

  function list(request: NodeRequest, parentId = ''): Fields {
    const { items, listed, write } = open(request, parentId);
    return { [`${kind}s`]: { [kind]: (listed?.() ?? items).map((item) => write(item)) } };
  }

  function create(request: NodeRequest, parentId = ''): Reply {
    const { items, read, admit } = open(request, parentId);
    const details = read(new Form(bodyOf(request, kind)));
    admit(details, items);
    const id = nextId(request.centre.configuration, kind);
    items.push({ id, ...details } as T);
    return created(request, `${API}${parent.replace(':id', parentId)}/${kind}/${id}`);
  }

  function show(request: NodeRequest, ...ids: string[]): Fields {
    const [{ write }, item] = locate(request, ids);
    return { [kind]: write(item) };
  }

  function update(request: NodeRequest, ...ids: string[]): Reply {
    const [{ items, read, admit }, present] = locate(request, ids);
    const details = read(new Form(bodyOf(request, kind)), present);
    admit(
      details,
      items.filter((item) => item !== present),
      present,
    );
    // Replaced, not changed: an agent who is Not Ready keeps the reason as it was.
    items[items.indexOf(present)] = { id: present.id, ...details } as T;
    dropStaleAssignments(request.centre.configuration);
    return DONE;
  }

  function remove(request: NodeRequest, ...ids: string[]): Reply {
    const [{ items, beforeDelete }, item] = locate(request, ids);
    beforeDelete?.(item, ids.at(-1) ?? '');
    items.splice(items.indexOf(item), 1);
    dropStaleAssignments(request.centre.configuration);
    return DONE;
  }

  return [
    { method: 'GET', path: `${parent}/${kind}s`, read: list },
    { method: 'POST', path: `${parent}/${kind}`, serve: create },
    { method: 'GET', path, read: show },
    { method: 'PUT', path, serve: update },
    { method: 'DELETE', path, serve: remove },
  ];
}

export const DONE: Reply = { status: 200 };

export function nextId({ lastIds }: Configuration, kind: Kind): string {
  return String(++lastIds[kind]);
}

export function itemIn<T extends Identified>(request: NodeRequest, items: T[], id: string): T {
  const item = items.find((candidate) => candidate.id === id);
  if (item) return item;
  throw request.deployment.quirks.unknownIdStatus === 404 ? notFound(id) : noSuchObject(id);
}

/** The object that a body names by its `uri`. */
export function referredTo<T extends Identified>(form: Form, kind: Kind, items: T[]): T {
  const uri = form.required('uri');
  const item = items.find(({ id }) => uri === `${API}/${kind}/${id}`);
  if (!item) throw noSuchObject(uri);
  return item;
}

/** Finesse's database compares without regard to case. */
export function mustBeUnique<Field extends string>(
  field: Field,
  item: Record<Field, string>,
  others: Record<Field, string>[],
  errorType = 'Finesse API Error',
): void {
  const value = item[field].toLowerCase();
  if (others.some((other) => other[field].toLowerCase() === value)) {
    throw new ApiError(400, errorType, `Another object has this ${field}`, field);
  }
}

export function mustHaveRoom(others: unknown[], limit: number, of: string): void {
  if (others.length >= limit) throw maximumExceeded(limit, of);
}

function noSuchObject(data: string): ApiError {
  return new ApiError(400, 'Finesse API Error', 'The object does not exist', data);
}

function created({ deployment, origin }: NodeRequest, uri: string): Reply {
  const { createdReply } = deployment.quirks;
  if (createdReply === 'no-location') return DONE;
  return { status: Number(createdReply), headers: { Location: origin + uri } };
}

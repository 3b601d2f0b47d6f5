// `gadgets.io`: requests by way of the main process.
import type { GadgetReply } from '@common/gadget-frame';
import { attempt, on, send } from './line';

interface Parameters {
  METHOD?: string;
  HEADERS?: Record<string, unknown>;
  POST_DATA?: unknown;
  CONTENT_TYPE?: string;
}

type Response = GadgetReply & { errors: string[]; data?: unknown };

const waiting = new Map<number, (reply: GadgetReply) => void>();
let lastId = 0;

on('reply', ({ id, rc, text, headers }) => {
  attempt(() => waiting.get(id)?.({ rc, text, headers }));
  waiting.delete(id);
});

const constants = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

function interpret(reply: GadgetReply, type = 'TEXT'): Response {
  const { rc, text } = reply;
  if (rc >= 400) return { ...reply, errors: [`${rc} Error`] };
  try {
    if (type === 'JSON') return { ...reply, errors: [], data: JSON.parse(text) };
    if (type !== 'DOM') return { ...reply, errors: [], data: text };
    const data = new DOMParser().parseFromString(text, 'application/xml');
    if (data.querySelector('parsererror')) throw new SyntaxError();
    return { ...reply, errors: [], data };
  } catch {
    return { ...reply, rc: 500, errors: [`500 The reply is not ${type === 'DOM' ? 'XML' : type}`] };
  }
}

export const io = {
  RequestParameters: constants(
    'METHOD',
    'HEADERS',
    'POST_DATA',
    'CONTENT_TYPE',
    'AUTHORIZATION',
    'REFRESH_INTERVAL',
    'GET_FULL_HEADERS',
  ),
  MethodType: constants('GET', 'POST', 'PUT', 'DELETE'),
  ContentType: constants('TEXT', 'JSON', 'DOM'),
  AuthorizationType: constants('NONE'),

  encodeValues: (fields: Record<string, string>): string => new URLSearchParams(fields).toString(),

  makeRequest(
    url: string,
    callback?: (response: Response) => void,
    parameters?: Parameters | null,
  ): void {
    const method = parameters?.METHOD || 'GET';
    const given = Object.entries(parameters?.HEADERS ?? {}).filter(
      ([, value]) => value !== undefined,
    );
    const headers = Object.fromEntries(
      given.map(([name, value]) => [name.toLowerCase(), String(value)]),
    );
    if (method === 'POST') headers['content-type'] ??= 'application/x-www-form-urlencoded';
    const id = ++lastId;
    waiting.set(id, (reply) => callback?.(interpret(reply, parameters?.CONTENT_TYPE)));
    send({
      kind: 'request',
      id,
      url: String(url),
      method,
      headers,
      body: parameters?.POST_DATA?.toString(),
    });
  },
};

// What an action comes to on one call. The administrator's test and a live call both use this.
import { isOnAllowedHost } from '@common/pop-hosts';
import {
  fill,
  isWebAddress,
  namesIn,
  problemWithWebAddress,
  variableHost,
} from '@common/workflow-template';
import { isSameName, problemWithName } from '@common/workflow-variables';
import type { WorkflowAction } from '../../finesse/read-workflow';
import type { HttpRequest } from '../../net/http-client';
import { fillBody, fillUrl, suppliedUrl } from './template';
import type { CallFacts } from './variables';

export interface RequestPlan {
  kind: 'request';
  address: string;
  /** Null for the Finesse node in use. */
  origin: URL | null;
  request: Pick<HttpRequest, 'method' | 'path' | 'headers'> & { body: string };
}

/** With `whyHeld`, the page opens only if the user says so. */
export type Plan =
  | { kind: 'skip'; address: string; why: string }
  | { kind: 'pop'; address: string; whyHeld: string | null }
  | { kind: 'gadget'; address: string; whyHeld: string | null; body: string }
  | RequestPlan;

/** Does nothing yet, and throws what is wrong with the action. */
export function plan(action: WorkflowAction, facts: CallFacts, allowedHosts: string[]): Plan {
  const { path = '', contenttype: contentType = '', body = '', location = '' } = action.params;
  const valueOf = valuesFor(action, facts);
  const isPop = action.type === 'BROWSER_POP';
  if (!isPop && action.type !== 'HTTP_REQUEST' && !action.handledByOther) {
    const why = `Floorwatch does not know the type ${action.type}.`;
    return { kind: 'skip', address: fillUrl(path, valueOf), why };
  }

  const isForFinesse = !isPop && location.toUpperCase() === 'FINESSE';
  const supplied = isForFinesse ? null : suppliedUrl(path, valueOf);
  const address = supplied?.href ?? fillUrl(path, valueOf);
  const whyHeld =
    supplied && !isOnAllowedHost(supplied, allowedHosts)
      ? `The call’s data leads to ${supplied.host}, which is not an allowed host.`
      : null;
  if (whyHeld && !isPop) throw new Error(whyHeld);
  const content = isPop ? '' : fillBody(body, contentType, valueOf);
  // What a gadget makes of the address is its own affair.
  if (action.handledByOther) return { kind: 'gadget', address, whyHeld, body: content };

  const url = isForFinesse ? finesseUrl(address) : (supplied ?? webUrl(path, address, valueOf));
  if (isPop) return { kind: 'pop', address: url.href, whyHeld };
  const method = action.params.method?.toUpperCase();
  if (method !== 'POST' && method !== 'PUT') throw new Error('The method must be POST or PUT.');
  const headers: HttpRequest['headers'] = contentType ? { 'Content-Type': contentType } : {};
  return {
    kind: 'request',
    address,
    origin: isForFinesse ? null : url,
    request: { method, path: url.pathname + url.search, headers, body: content },
  };
}

/** A misspelt name throws, since an empty value would search for nobody or for everybody. */
export function valuesFor(action: WorkflowAction, facts: CallFacts): (name: string) => string {
  return (name) => {
    const declared = action.variables.find((each) => isSameName(each.name, name));
    const value = facts.valueOf(declared ?? { name, node: '' });
    const problem = declared || value ? null : problemWithName(name, []);
    if (problem) throw new Error(problem);
    return value;
  };
}

/** Equal on two dialogs if the action would do the same on both, or open one call's page twice. */
export function effectOf(action: WorkflowAction, facts: CallFacts): string {
  const { path = '', body = '' } = action.params;
  const names = namesIn(path + body).filter(
    (name) => action.type !== 'BROWSER_POP' || !isSameName(name, 'dialogId'),
  );
  try {
    return JSON.stringify([action, ...names.map(valuesFor(action, facts))]);
  } catch {
    return JSON.stringify([action]);
  }
}

/** The address is only ever a path on the node in use, so the credentials cannot go elsewhere. */
function finesseUrl(address: string): URL {
  const base = 'https://finesse.invalid';
  const url = new URL(address, base);
  if (url.origin !== base) throw new Error('A request to Finesse takes a path, and no host.');
  return url;
}

function webUrl(template: string, address: string, valueOf: (name: string) => string): URL {
  const host = variableHost(template);
  if (host === null && isWebAddress(address)) return new URL(address);
  const given = host === null ? address : fill(host, valueOf);
  const found = given ? `“${given}”, which is not an http or https address` : 'no address';
  throw new Error(problemWithWebAddress(template) ?? `The call’s data gives ${found}.`);
}

import type { Layout, LayoutEntry, WrapUpReason } from '../configuration/model';
import type { Reply } from '../net/http';
import { API, userUri } from '../wire/uris';
import { workflowFields } from '../wire/workflows';
import type { Fields } from '../wire/xml';
import { notFound } from './api-error';
import { xmlReply, type RestRequest, type Route } from './route';
import { configurationFor } from './users';

export const configurationRoutes: Route[] = [
  { method: 'GET', path: '/User/:id/WrapUpReasons', read: listWrapUpReasons },
  { method: 'GET', path: '/User/:id/WrapUpReason/:reasonId', read: readWrapUpReason },
  { method: 'GET', path: '/User/:id/MediaPropertiesLayouts', read: listLayouts },
  { method: 'GET', path: '/User/:id/MediaPropertiesLayout', read: readDefaultLayout },
  { method: 'GET', path: '/User/:id/Workflows', serve: serveWorkflows },
];

function listWrapUpReasons(request: RestRequest, id: string): Fields {
  const { wrapUpReasons } = configurationFor(request, id);
  return {
    WrapUpReasons: { WrapUpReason: wrapUpReasons.map((reason) => reasonFields(request, reason)) },
  };
}

function readWrapUpReason(request: RestRequest, id: string, reasonId: string): Fields {
  const reason = configurationFor(request, id).wrapUpReasons.find(({ id }) => id === reasonId);
  if (!reason) throw notFound(reasonId);
  return { WrapUpReason: reasonFields(request, reason) };
}

function reasonFields({ user }: RestRequest, { id, label, forAll }: WrapUpReason): Fields {
  return { label, forAll, uri: `${userUri(user)}/WrapUpReason/${id}` };
}

function listLayouts(request: RestRequest, id: string): Fields {
  const layouts = configurationFor(request, id).layouts.map((layout) =>
    layoutFields(request, layout),
  );
  return { MediaPropertiesLayouts: { MediaPropertiesLayout: layouts } };
}

function readDefaultLayout(request: RestRequest, id: string): Fields {
  const layout = configurationFor(request, id).layouts.find(({ type }) => type === 'DEFAULT');
  if (!layout) throw notFound('default');
  return { MediaPropertiesLayout: layoutFields(request, layout) };
}

function layoutFields({ objects }: RestRequest, { id, header, columns, ...about }: Layout): Fields {
  const entry = (of: LayoutEntry): Fields => ({ ...of, uiEditable: objects.later(of.uiEditable) });
  return {
    uri: `${API}/MediaPropertiesLayout/${id}`,
    ...about,
    header: { entry: entry(header) },
    column: columns.map((entries) => ({ entry: entries.map(entry) })),
  };
}

function serveWorkflows(request: RestRequest, id: string): Reply {
  const { workflows, workflowsXml } = configurationFor(request, id);
  if (workflowsXml) return { status: 200, type: 'application/xml', body: workflowsXml };
  const Workflow = workflows.map((workflow) => workflowFields(workflow, request.origin));
  return xmlReply(request, 200, { Workflows: { Workflow } });
}

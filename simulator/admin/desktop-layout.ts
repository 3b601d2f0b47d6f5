import { assignmentsOf } from '../configuration/teams';
import type { Reply } from '../net/http';
import { invalidInput } from '../rest/api-error';
import { bodyOf, xmlText, type AdminRoute, type NodeRequest } from '../rest/route';
import { defaultLayoutDocument, teamLayoutDocument } from '../wire/configuration';
import { isWellFormed, readDocument } from '../wire/xml';
import { Form } from '../rest/form';
import { DONE } from './resource';
import { teamToAssign } from './teams';

const NAMESPACE = 'http://www.cisco.com/vtg/finesse';
const ROLES = ['Agent', 'Supervisor'];
const MOST_COLUMNS = 4;

export const desktopLayoutRoutes: AdminRoute[] = [
  {
    method: 'GET',
    path: '/LayoutConfig/default',
    serve: ({ deployment, centre }) =>
      xmlText(defaultLayoutDocument(deployment, centre.configuration)),
  },
  { method: 'PUT', path: '/LayoutConfig/default', serve: setDefault },
  { method: 'GET', path: '/Team/:id/LayoutConfig', serve: serveForTeam },
  { method: 'PUT', path: '/Team/:id/LayoutConfig', serve: setForTeam },
];

function setDefault(request: NodeRequest): Reply {
  request.centre.configuration.desktopLayout = layoutIn(new Form(bodyOf(request, 'LayoutConfig')));
  return DONE;
}

function serveForTeam(request: NodeRequest, id: string): Reply {
  const { deployment, centre } = request;
  return xmlText(teamLayoutDocument(deployment, centre.configuration, teamToAssign(request, id)));
}

function setForTeam(request: NodeRequest, id: string): Reply {
  const assignments = assignmentsOf(request.centre.configuration, teamToAssign(request, id));
  const form = new Form(bodyOf(request, 'TeamLayoutConfig'));
  assignments.desktopLayout = form.flag('useDefault') ? undefined : layoutIn(form);
  return DONE;
}

/** The layout may come as escaped text or as nested XML. */
function layoutIn(form: Form): string {
  const [nested] = form.requiredChild('layoutxml').element.getChildElements();
  const xml = nested?.toString() ?? form.required('layoutxml');
  const problem = problemWith(xml);
  if (problem) throw invalidInput('layoutxml', problem);
  return xml;
}

function problemWith(xml: string): string | undefined {
  const root = isWellFormed(xml) && readDocument(xml);
  if (!root) return 'is not well-formed XML';
  if (!root.is('finesseLayout', NAMESPACE)) return `is not a finesseLayout in ${NAMESPACE}`;

  const layouts = root.getChildren('layout');
  const roles = layouts.map((layout) => layout.getChildText('role')?.trim() ?? '');
  if (roles.length === 0) return 'has no layout';
  if (!roles.every((role) => ROLES.includes(role)))
    return 'has a role that is not Agent or Supervisor';
  if (new Set(roles).size < roles.length) return 'has two layouts for one role';

  for (const tab of layouts.flatMap(
    (layout) => layout.getChild('tabs')?.getChildren('tab') ?? [],
  )) {
    if (!tab.getChildText('id') || !tab.getChildText('label'))
      return 'has a tab with no id or label';
    const columns = tab.getChild('columns')?.getChildren('column') ?? [];
    if (columns.length > MOST_COLUMNS) return `has a tab of more than ${MOST_COLUMNS} columns`;
  }
  return undefined;
}

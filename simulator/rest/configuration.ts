import { REASON_CATEGORIES, type ReasonCategory } from '../centre/model';
import { SYSTEM_CODES, systemReason } from '../centre/reasons';
import { actionsOf, shareOf, type Share } from '../configuration/teams';
import type { Reply } from '../net/http';
import { layoutFields, teamLayoutDocument, wrapUpReasonFields } from '../wire/configuration';
import { userUri } from '../wire/uris';
import { actionFields, workflowFields } from '../wire/workflows';
import type { Fields } from '../wire/xml';
import { notFound, someoneElse, unauthorized } from './api-error';
import { servePhoneBooks } from './phone-books';
import { categoryAsked, teamAt, xmlReply, xmlText, type RestRequest, type Route } from './route';
import { ownTeam } from './teams';
import { self } from './users';

/** `under` is set when the list is read as a user's, and not as a team's. */
type List = (request: RestRequest, share: Share, under?: string) => Reply;

const LISTS: Record<string, List> = {
  ReasonCodes: listReasonCodes,
  WrapUpReasons: (request, { wrapUpReasons }, under) => {
    const WrapUpReason = wrapUpReasons.map((reason) => wrapUpReasonFields(reason, under));
    return xmlReply(request, 200, { WrapUpReasons: { WrapUpReason } });
  },
  MediaPropertiesLayouts: (request, { layouts }) => {
    const MediaPropertiesLayout = layouts.map((layout) => layoutFields(request.objects, layout));
    return xmlReply(request, 200, { MediaPropertiesLayouts: { MediaPropertiesLayout } });
  },
  PhoneBooks: (request, { phoneBooks }) => servePhoneBooks(request, phoneBooks),
  Workflows: listWorkflows,
};

/** What users read of the configuration: all that is global, and what their team is assigned. */
export const configurationRoutes: Route[] = [
  ...Object.entries(LISTS).flatMap(([name, list]): Route[] => [
    {
      method: 'GET',
      path: `/User/:id/${name}`,
      serve: (request, id) => list(request, ownShare(request, id), userUri(request.user)),
    },
    {
      method: 'GET',
      path: `/TeamResource/:id/${name}`,
      later: true,
      serve: (request, id) => list(request, teamShare(request, id)),
    },
  ]),
  { method: 'GET', path: '/User/:id/ReasonCode/:reasonId', read: readReasonCode },
  { method: 'GET', path: '/User/:id/WrapUpReason/:reasonId', read: readWrapUpReason },
  { method: 'GET', path: '/User/:id/MediaPropertiesLayout', read: readDefaultLayout },
  { method: 'GET', path: '/TeamResource/:id/LayoutConfig', later: true, serve: serveTeamLayout },
];

function ownShare(request: RestRequest, id: string): Share {
  return shareOf(request.centre.configuration, self(request, id).team);
}

/** Only the team's members may read it: supervising the team is not enough. */
function teamShare(request: RestRequest, id: string): Share {
  const { centre, deployment, user } = request;
  if (deployment.quirks.teamResource === 'missing') throw notFound('TeamResource');
  if (deployment.quirks.teamResource === 'forbidden') throw unauthorized();
  if (teamAt(request, id) !== user.team) throw someoneElse(id);
  return shareOf(centre.configuration, user.team);
}

function listReasonCodes(request: RestRequest, { reasonCodes }: Share, under?: string): Reply {
  const both = !under && request.query.get('category') === 'ALL';
  const categories: readonly ReasonCategory[] = both ? REASON_CATEGORIES : [categoryAsked(request)];
  const { platform, quirks } = request.deployment;
  const system = REASON_CATEGORIES.map((category) => ({
    ...systemReason(category, SYSTEM_CODES[platform].supervisor[category]),
    label: 'Supervisor initiated',
  }));
  const ReasonCode = [...reasonCodes, ...(quirks.listSystemReasons ? system : [])]
    .filter(({ category }) => categories.includes(category))
    .map((reason) => request.objects.reasonCode(reason));
  return xmlReply(request, 200, { ReasonCodes: { ReasonCode } });
}

function listWorkflows(request: RestRequest, { workflows }: Share): Reply {
  const { configuration } = request.centre;
  if (configuration.workflowsXml) return xmlText(configuration.workflowsXml);
  const Workflow = workflows.map((workflow) => {
    const actions = actionsOf(configuration, workflow);
    return workflowFields(
      workflow,
      actions.map((action) => actionFields(action, request.origin)),
    );
  });
  return xmlReply(request, 200, { Workflows: { Workflow } });
}

function readReasonCode(request: RestRequest, id: string, reasonId: string): Fields {
  const reason = ownShare(request, id).reasonCodes.find(({ id }) => id === reasonId);
  if (!reason) throw notFound(reasonId);
  return { ReasonCode: request.objects.reasonCode(reason) };
}

function readWrapUpReason(request: RestRequest, id: string, reasonId: string): Fields {
  const reason = ownShare(request, id).wrapUpReasons.find(({ id }) => id === reasonId);
  if (!reason) throw notFound(reasonId);
  return { WrapUpReason: wrapUpReasonFields(reason, userUri(request.user)) };
}

function readDefaultLayout(request: RestRequest, id: string): Fields {
  const layout = ownShare(request, id).layouts.find(({ type }) => type === 'DEFAULT');
  if (!layout) throw notFound('default');
  return { MediaPropertiesLayout: layoutFields(request.objects, layout) };
}

function serveTeamLayout(request: RestRequest, id: string): Reply {
  const { deployment, centre } = request;
  if (!deployment.quirks.teamLayout) throw notFound('LayoutConfig');
  return xmlText(teamLayoutDocument(deployment, centre.configuration, ownTeam(request, id)));
}

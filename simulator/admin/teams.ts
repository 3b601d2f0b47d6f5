import type { Team } from '../centre/model';
import type { Assignable, Kind } from '../configuration/model';
import { assigned, assignmentsOf, isGlobal, type Item } from '../configuration/teams';
import { ApiError, invalidInput, maximumExceeded } from '../rest/api-error';
import { bodyOf, categoryAsked, type AdminRoute, type NodeRequest } from '../rest/route';
import type { Fields } from '../wire/xml';
import { Form } from '../rest/form';
import { phoneBooks } from './phone-books';
import { reasonCodes, wrapUpReasons } from './reasons';
import { DONE, referredTo, type Collection } from './resource';
import { workflows } from './workflows';

export const teamRoutes: AdminRoute[] = [
  { method: 'GET', path: '/Teams', read: listTeams },
  ...assignmentRoutes('ReasonCode', 'reasonCodes', reasonCodes),
  ...assignmentRoutes('WrapUpReason', 'wrapUpReasons', wrapUpReasons, 100),
  ...assignmentRoutes('PhoneBook', 'phoneBooks', phoneBooks),
  ...assignmentRoutes('Workflow', 'workflows', workflows, 20),
];

export function teamToAssign({ centre }: NodeRequest, id: string): Team {
  const team = centre.teams.get(id);
  if (team) return team;
  const type = 'finesse.api.team.team_assignment_invalid_team';
  throw new ApiError(404, type, 'There is no such team', id);
}

function listTeams({ centre, objects }: NodeRequest): Fields {
  const staffed = [...centre.teams.values()].filter(({ members }) => members.length > 0);
  return { Teams: { Team: staffed.map((team) => objects.team(team)) } };
}

function assignmentRoutes<List extends Assignable>(
  kind: Kind,
  list: List,
  open: (request: NodeRequest) => Collection<Item<List>>,
  perTeam = Infinity,
): AdminRoute[] {
  const path = `/Team/:id/${kind}s`;

  /** Reason codes are assigned one category at a time. */
  function scopeOf(request: NodeRequest): (item: Item<Assignable>) => boolean {
    const category = kind === 'ReasonCode' && categoryAsked(request);
    return (item) => !('category' in item) || item.category === category;
  }

  return [
    {
      method: 'GET',
      path,
      read(request, id) {
        const { write } = open(request);
        const items = assigned(request.centre.configuration, teamToAssign(request, id), list);
        return {
          [`${kind}s`]: { [kind]: items.filter(scopeOf(request)).map((item) => write(item)) },
        };
      },
    },
    {
      method: 'PUT',
      path,
      serve(request, id) {
        const { configuration } = request.centre;
        const team = teamToAssign(request, id);
        const inScope = scopeOf(request);
        const { items } = open(request);
        const given = new Form(bodyOf(request, `${kind}s`))
          .children(kind)
          .map((form) => referredTo(form, kind, items));
        if (!given.every(inScope)) throw invalidInput('uri', 'is a reason of the other category');
        if (given.some(isGlobal)) throw invalidInput('uri', 'is a global object');
        if (new Set(given).size < given.length) throw invalidInput('uri', 'is repeated');
        if (given.length > perTeam) throw maximumExceeded(perTeam, `${kind}s for a team`);

        const kept = assigned(configuration, team, list).filter((item) => !inScope(item));
        assignmentsOf(configuration, team)[list as Assignable] = [...kept, ...given].map(
          ({ id }) => id,
        );
        return DONE;
      },
    },
  ];
}

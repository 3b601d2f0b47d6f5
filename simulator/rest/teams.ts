import { belongsOrSupervises, type Team } from '../centre/model';
import { mayWatch } from '../centre/supervision';
import type { Fields } from '../wire/xml';
import { someoneElse, unauthorized } from './api-error';
import { teamAt, type RestRequest, type Route } from './route';

export const teamRoutes: Route[] = [{ method: 'GET', path: '/Team/:id', read: readTeam }];

function readTeam(request: RestRequest, id: string): Fields {
  const { centre, objects, user, query } = request;
  const team = teamAt(request, id);
  if (!mayWatch(centre, user, team)) throw unauthorized();
  const everyone = query.get('includeLoggedOutAgents') !== 'false';
  const members = team.members.filter(({ state }) => everyone || state !== 'LOGOUT');
  return { Team: objects.team(team, members) };
}

export function ownTeam(request: RestRequest, id: string): Team {
  const team = teamAt(request, id);
  if (!belongsOrSupervises(request.user, team)) throw someoneElse(id);
  return team;
}

import { mayWatch } from '../centre/supervision';
import type { Fields } from '../wire/xml';
import { unauthorized } from './api-error';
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

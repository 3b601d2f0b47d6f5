import { mayWatch } from '../centre/supervision';
import type { Fields } from '../wire/xml';
import { notFound, unauthorized } from './api-error';
import type { RestRequest, Route } from './route';

export const teamRoutes: Route[] = [{ method: 'GET', path: '/Team/:id', read: readTeam }];

function readTeam({ centre, objects, user, query }: RestRequest, id: string): Fields {
  const team = centre.teams.get(id);
  if (!team) throw notFound(id);
  if (!mayWatch(centre, user, team)) throw unauthorized();
  const everyone = query.get('includeLoggedOutAgents') !== 'false';
  const members = team.members.filter(({ state }) => everyone || state !== 'LOGOUT');
  return { Team: objects.team(team, members) };
}

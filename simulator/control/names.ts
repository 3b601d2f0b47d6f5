import { nothing, post, type ControlRoute } from './route';

// Sites begin many names alike, so that only their ends tell them apart.
const TEAM_PREFIX = 'Northern Region Operations ';
const QUEUE_PREFIX = 'Technical Support Tier Two ';
const LAST_NAME_SUFFIX = '-Featherstonehaugh Villanueva';

export const nameRoutes: ControlRoute[] = [
  post('/long-names', nothing, ({ centre }) => {
    const teams = [...centre.teams.values()];
    const queues = [...centre.queues.values()];
    const agents = [...centre.agents.values()];
    for (const team of teams) team.name = TEAM_PREFIX + team.name;
    for (const queue of queues) queue.name = QUEUE_PREFIX + queue.name;
    for (const agent of agents) agent.lastName += LAST_NAME_SUFFIX;
    return [
      ...[...teams, ...queues].map(({ name }) => name),
      ...agents.map(({ firstName, lastName }) => `${firstName} ${lastName}`),
    ];
  }),
];

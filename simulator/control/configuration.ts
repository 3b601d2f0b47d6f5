import { z } from 'zod';
import { assignmentsOf } from '../configuration/teams';
import { readDocument } from '../wire/xml';
import { existing, post, text, type ControlRoute } from './route';

const workflows = z.strictObject({
  xml: z
    .string()
    .refine((xml) => readDocument(xml)?.name === 'Workflows', 'Expected a <Workflows> document'),
});

export const configurationRoutes: ControlRoute[] = [
  post('/workflows', workflows, ({ centre }, _id, { xml }) => {
    centre.configuration.workflowsXml = xml;
  }),
  {
    ...post('/layout', z.strictObject({ xml: text }), ({ centre }, _id, { xml }) => {
      centre.configuration.desktopLayout = xml;
      // Otherwise no desktop could read what was just set.
      centre.deployment.quirks.teamLayout = true;
    }),
    method: 'PUT',
  },
  {
    method: 'GET',
    path: '/teams/:id/layout',
    run({ centre: { configuration, teams } }, id) {
      const own = assignmentsOf(configuration, existing(teams.get(id), `team ${id}`)).desktopLayout;
      return { xml: own ?? configuration.desktopLayout };
    },
  },
];

import { z } from 'zod';
import { readDocument } from '../wire/xml';
import { post, type ControlRoute } from './route';

const workflows = z.strictObject({
  xml: z
    .string()
    .refine((xml) => readDocument(xml)?.name === 'Workflows', 'Expected a <Workflows> document'),
});

export const workflowRoutes: ControlRoute[] = [
  post('/workflows', workflows, ({ centre }, _id, { xml }) => {
    centre.configuration.workflowsXml = xml;
  }),
];

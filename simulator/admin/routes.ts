import { systemVariables } from '../configuration/system-variables';
import type { AdminRoute } from '../rest/route';
import { callLayouts } from './call-layouts';
import { contactFileRoutes } from './contact-files';
import { desktopLayoutRoutes } from './desktop-layout';
import { contacts, phoneBooks } from './phone-books';
import { reasonCodes, wrapUpReasons } from './reasons';
import { resourceRoutes } from './resource';
import { serverRoutes } from './servers';
import { teamRoutes } from './teams';
import { workflowActions } from './workflow-actions';
import { workflows } from './workflows';

/** The configuration APIs. */
export const adminRoutes: AdminRoute[] = [
  ...resourceRoutes('ReasonCode', reasonCodes),
  ...resourceRoutes('WrapUpReason', wrapUpReasons),
  ...resourceRoutes('MediaPropertiesLayout', callLayouts),
  ...resourceRoutes('PhoneBook', phoneBooks),
  ...resourceRoutes('Contact', contacts, '/PhoneBook/:id'),
  ...resourceRoutes('Workflow', workflows),
  ...resourceRoutes('WorkflowAction', workflowActions),
  ...contactFileRoutes,
  ...teamRoutes,
  ...desktopLayoutRoutes,
  ...serverRoutes,
  {
    method: 'GET',
    path: '/SystemVariables',
    read: ({ deployment }) => ({
      SystemVariables: {
        SystemVariable: systemVariables(deployment).map(({ name, node }) => ({ name, node })),
      },
    }),
  },
];

import { callLayouts } from './call-layouts';
import { contacts, PHONE_BOOKS } from './phone-books';
import { reasonCodes, WRAP_UP_REASONS } from './reasons';
import type { Kind, Resource, Site } from './resource';
import { cluster, CTI_SERVER, DATABASE } from './servers';
import { DESKTOP_LAYOUT, TEAMS } from './teams';
import { SYSTEM_VARIABLES, WORKFLOW_ACTIONS, WORKFLOWS } from './workflows';

export type Catalogue = Record<Kind, Resource>;

export function catalogueFor(site: Site): Catalogue {
  return {
    notReadyReasons: reasonCodes('NOT_READY', site),
    signOutReasons: reasonCodes('LOGOUT', site),
    wrapUpReasons: WRAP_UP_REASONS,
    callLayouts: callLayouts(site),
    phoneBooks: PHONE_BOOKS,
    contacts: contacts(site),
    workflows: WORKFLOWS,
    workflowActions: WORKFLOW_ACTIONS,
    systemVariables: SYSTEM_VARIABLES,
    teams: TEAMS,
    desktopLayout: DESKTOP_LAYOUT,
    ctiServer: CTI_SERVER,
    cluster: cluster(site),
    database: DATABASE,
  };
}

/** CCX sets up its own servers. */
export function isOffered(kind: Kind, { platform }: Site): boolean {
  return platform === 'CCE' || !['ctiServer', 'cluster', 'database'].includes(kind);
}

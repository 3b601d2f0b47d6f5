// Where each kind of configuration is, and what its element is called.
import type { Collection, Kind, Target } from '@common/admin/resource';
import { FailureError } from '@common/failure';

const BASE = '/finesse/api';

/** A list has the element's name with an `s`. */
export const ELEMENTS: Record<Kind, string> = {
  notReadyReasons: 'ReasonCode',
  signOutReasons: 'ReasonCode',
  wrapUpReasons: 'WrapUpReason',
  callLayouts: 'MediaPropertiesLayout',
  phoneBooks: 'PhoneBook',
  contacts: 'Contact',
  workflows: 'Workflow',
  workflowActions: 'WorkflowAction',
  systemVariables: 'SystemVariable',
  teams: 'Team',
  desktopLayout: 'LayoutConfig',
  ctiServer: 'SystemConfig',
  cluster: 'ClusterConfig',
  database: 'EnterpriseDatabaseConfig',
};

const QUERIES: Partial<Record<Kind, string>> = {
  notReadyReasons: '?category=NOT_READY',
  signOutReasons: '?category=LOGOUT',
};

function stem({ kind, bookId }: Collection): string {
  if (kind !== 'contacts') return `${BASE}/${ELEMENTS[kind]}`;
  if (!bookId) throw new FailureError('invalid-input', 'Choose a phone book first.');
  return `${itemPath({ kind: 'phoneBooks', id: bookId })}/Contact`;
}

export function listPath(collection: Collection): string {
  return `${stem(collection)}s${QUERIES[collection.kind] ?? ''}`;
}

/** With no id, where a new one is posted. Paths are always ours, never a `uri` from the server. */
export function itemPath(target: Target): string {
  return `${stem(target)}/${encodeURIComponent(target.id ?? '')}`;
}

export function singlePath(kind: Kind): string {
  return kind === 'desktopLayout' ? itemPath({ kind, id: 'default' }) : stem({ kind });
}

export function assignmentPath(teamId: string, kind: Kind): string {
  return `${itemPath({ kind: 'teams', id: teamId })}/${ELEMENTS[kind]}s${QUERIES[kind] ?? ''}`;
}

export function teamLayoutPath(teamId: string): string {
  return `${itemPath({ kind: 'teams', id: teamId })}/LayoutConfig`;
}

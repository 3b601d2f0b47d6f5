import type { ReasonCode, Team } from '../centre/model';

/** What an administrator has set up. It is plain data, read afresh at each request. */
export interface Configuration {
  reasonCodes: ReasonCode[];
  wrapUpReasons: WrapUpReason[];
  layouts: Layout[];
  phoneBooks: PhoneBook[];
  workflows: Workflow[];
  workflowActions: WorkflowAction[];
  /** A `Workflows` document that is served as it stands, in place of `workflows`. */
  workflowsXml?: string;
  desktopLayout: string;
  assignments: Map<Team, Assignments>;
  /** The latest id of each kind of object. No id is used twice. */
  lastIds: Record<Kind, number>;
  servers: Servers;
  eccVariables: EccVariable[];
  mrds: Mrd[];
}

export type Kind =
  | 'ReasonCode'
  | 'WrapUpReason'
  | 'MediaPropertiesLayout'
  | 'PhoneBook'
  | 'Contact'
  | 'Workflow'
  | 'WorkflowAction';

export type Assignable = 'reasonCodes' | 'wrapUpReasons' | 'phoneBooks' | 'workflows';

/** The ids of what one team has been given, and its own desktop layout if it has one. */
export interface Assignments extends Record<Assignable, string[]> {
  desktopLayout?: string;
}

/** Settings that wait for a restart, and so change nothing in a running cluster. */
export interface Servers {
  cti: Record<'host' | 'port' | 'backupHost' | 'backupPort' | 'peripheralId', string>;
  secondaryHost: string;
  database: Record<
    'host' | 'backupHost' | 'port' | 'databaseName' | 'domain' | 'username' | 'password',
    string
  >;
}

export interface WrapUpReason {
  id: string;
  label: string;
  forAll: boolean;
}

export interface Layout {
  id: string;
  name: string;
  description: string;
  type: 'DEFAULT' | 'CUSTOM';
  header: LayoutEntry;
  columns: [LayoutEntry[], LayoutEntry[]];
}

export interface LayoutEntry {
  displayName: string;
  mediaProperty: string;
  uiEditable: boolean;
  showInPopOver?: boolean;
}

export interface PhoneBook {
  id: string;
  name: string;
  type: 'GLOBAL' | 'TEAM';
  contacts: Contact[];
}

export interface Contact {
  id: string;
  firstName: string;
  lastName: string;
  phoneNumber: string;
  description: string;
}

export const TRIGGER_NAMES = [
  'CALL_ARRIVES',
  'CALL_ANSWERED',
  'CALL_ENDS',
  'CALL_IS_MADE',
  'CALL_IS_PREVIEWED',
] as const;
export type TriggerName = (typeof TRIGGER_NAMES)[number];

export interface Workflow {
  id: string;
  name: string;
  description: string;
  trigger: TriggerName;
  applyMethod: 'ALL' | 'ANY';
  conditions: Condition[];
  actionIds: string[];
}

/** A custom variable has an XPath `node`; a system variable is only a name. */
export interface WorkflowVariable {
  name: string;
  node?: string;
  testValue?: string;
}

export interface Condition {
  variable: WorkflowVariable;
  comparator: string;
  value?: string;
}

export interface WorkflowAction {
  id: string;
  name: string;
  type: 'BROWSER_POP' | 'HTTP_REQUEST';
  handledBy: 'FINESSE_DESKTOP' | 'OTHER';
  /** A BROWSER_POP `path` that starts with a slash is served as a URL on the answering node. */
  params: Record<string, string>;
  variables: WorkflowVariable[];
}

export interface EccVariable {
  name: string;
  maxBytes: number;
  /** Absent for a scalar. */
  arraySize?: number;
}

/** A non-voice media routing domain. */
export interface Mrd {
  id: string;
  name: string;
  description: string;
  interruptible: boolean;
  /** Whether the agents have a skill in it. */
  staffed: boolean;
}

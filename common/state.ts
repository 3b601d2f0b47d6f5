import type { Failure } from './failure';
import type { Preferences, SignInForm } from './commands';
import type { Agent, Platform, ReasonCategory, ReasonCode, User } from './model/agent';
import { DEFAULT_ALERT_RULES, type Alert, type AlertRule } from './model/alert';
import { OFFLINE, type Connection } from './model/connection';
import type { Dialog } from './model/dialog';
import type { Channel, EndedTask, Task } from './model/channel';
import { NO_GADGET_SETTINGS, type GadgetBoard, type GadgetSettings } from './model/gadget';
import type { HistoryStatus } from './model/history';
import type { OpenForms } from './model/open-forms';
import type { CallDraft, CallLayout, DialledExtension, PhoneBook, RecentCall } from './model/phone';
import type { HeldPop, WorkflowRun } from './model/workflow-log';
import type { WatchedQueue } from './model/queue';
import type { Bulk, BulkResult, Following } from './model/supervision';
import type { TeamMessage } from './model/team-message';
import { PLAIN_WORKSTATION, type Workstation } from './model/workstation';
import { DEFAULT_DIALLING } from './outside-line';
import type { DiallingSettings } from './phone-commands';
import { DEFAULT_VIEWS, type Views } from './views';

export type Session =
  /** `why` says what ended the last session, unless the user did. */
  | { phase: 'signed-out'; why: Failure | null }
  | { phase: 'signing-in' }
  | { phase: 'signed-in'; platform: Platform };

/** Something that happened without the user's asking. It stays until dismissed. */
export interface Notice {
  id: string;
  tone: 'info' | 'warning';
  message: string;
  /** The user was Ready before this happened, so offer one click back. */
  offerReady: boolean;
  at: number;
}

export const DEMO_FAULTS = ['crash', 'blackhole', 'cti-down', 'webapp-down', 'xmpp-down'] as const;
export type DemoFault = (typeof DEMO_FAULTS)[number];

export interface Demo {
  faults: Record<'A' | 'B', DemoFault | null>;
}

/** How a part of the state fared at its last load. */
export type Feed =
  | { status: 'loading' | 'live' }
  /** CCX has no API for queues or channels. */
  | { status: 'unsupported' }
  /** With `missingIds`, only those teams or queues failed. They have no rows, and the rest are live. */
  | { status: 'failed'; failure: Failure; missingIds?: string[] };

export function isMissing(feed: Feed, id: string): boolean {
  return feed.status === 'failed' && (feed.missingIds?.includes(id) ?? false);
}

export function hasLiveRows(feed: Feed): boolean {
  return feed.status === 'live' || (feed.status === 'failed' && feed.missingIds !== undefined);
}

/** The parts of the state that change whole. */
export interface Values {
  session: Session;
  /** The last sign-in, without its password. */
  signInForm: SignInForm;
  connection: Connection;
  /** Some live updates are not arriving, and what they would say is read every few seconds. */
  updatesAreRead: boolean;
  /** Add to this machine's clock to get the server's, on which every time in the state is given. */
  clockOffsetMs: number;
  user: User | null;
  reasonCodes: Record<ReasonCategory, ReasonCode[]>;
  teamsFeed: Feed;
  queuesFeed: Feed;
  wrapUpReasons: string[];
  /** Whether a call can have more than one. */
  severalWrapUpReasons: boolean;
  layouts: CallLayout[];
  phoneBooks: PhoneBook[];
  phoneBooksFeed: Feed;
  callDrafts: CallDraft[];
  openForms: OpenForms;
  dialledExtension: DialledExtension | null;
  dialling: DiallingSettings;
  channelsFeed: Feed;
  /** The ids of the channels in which an unanswered offer has made the user not routable. */
  channelsWithMissedOffer: string[];
  /** These three are newest first, and last as long as the session. */
  recentCalls: RecentCall[];
  endedTasks: EndedTask[];
  workflowRuns: WorkflowRun[];
  heldPops: HeldPop[];
  /** How many workflows the user's team has. */
  workflowCount: number;
  /** Newest first: those for the user's team, and those that the user sent. */
  teamMessages: TeamMessage[];
  /** Those that the user can withdraw, even if they have dismissed them. */
  ownTeamMessages: TeamMessage[];
  sendsTeamMessages: boolean;
  /** Null until a window has asked for them, and the layout has been read. */
  gadgets: GadgetBoard | null;
  gadgetSettings: GadgetSettings;
  preferences: Preferences;
  alertRules: AlertRule[];
  views: Views;
  history: HistoryStatus;
  bulk: Bulk | null;
  following: Following | null;
  /** False in the browser host, which has no windows of its own to open. */
  hasWindows: boolean;
  workstation: Workstation;
  notices: Notice[];
  demo: Demo | null;
  /** The user closed the window while signed in: ask how to leave. */
  quitRequested: boolean;
}

/** The parts of the state that change a row at a time. */
export interface Rows {
  /** Supervised teams; for an agent, their own team where the server lets them read it. */
  agents: Agent;
  queues: WatchedQueue;
  /** The user's own calls. */
  dialogs: Dialog;
  channels: Channel;
  tasks: Task;
  /** Unordered: sort with `byUrgency`. An agent's own has the id `agent:` and theirs; a queue's, `queue:`. */
  alerts: Alert;
  bulkResults: BulkResult;
}

export type TableName = keyof Rows;

export interface TablePatch<Row> {
  put: Row[];
  removed: string[];
}

/** What changed since the patch numbered `sequence - 1`. */
export interface Patch {
  sequence: number;
  values: Partial<Values>;
  tables: { [Name in TableName]?: TablePatch<Rows[Name]> };
}

/** The whole state, as of the patch numbered `sequence`. */
export interface Snapshot {
  sequence: number;
  values: Values;
  tables: { [Name in TableName]: Rows[Name][] };
}

export const BLANK_SIGN_IN_FORM: SignInForm = {
  server: '',
  id: '',
  extension: '',
  secondary: '',
  transport: 'auto',
  notificationPort: null,
  allowPlainHttp: false,
  proxy: '',
  singleSignOn: false,
  mobileAgent: null,
};

export const INITIAL_VALUES: Values = {
  session: { phase: 'signed-out', why: null },
  signInForm: BLANK_SIGN_IN_FORM,
  connection: OFFLINE,
  updatesAreRead: false,
  clockOffsetMs: 0,
  user: null,
  reasonCodes: { NOT_READY: [], LOGOUT: [] },
  teamsFeed: { status: 'loading' },
  queuesFeed: { status: 'loading' },
  wrapUpReasons: [],
  severalWrapUpReasons: false,
  layouts: [],
  phoneBooks: [],
  phoneBooksFeed: { status: 'loading' },
  callDrafts: [],
  openForms: {},
  dialledExtension: null,
  dialling: DEFAULT_DIALLING,
  channelsFeed: { status: 'loading' },
  channelsWithMissedOffer: [],
  recentCalls: [],
  endedTasks: [],
  workflowRuns: [],
  heldPops: [],
  workflowCount: 0,
  teamMessages: [],
  ownTeamMessages: [],
  sendsTeamMessages: false,
  gadgets: null,
  gadgetSettings: NO_GADGET_SETTINGS,
  preferences: {
    ring: false,
    alertNotifications: false,
    alertSound: false,
    notReadyReminderMinutes: null,
    historyDays: 30,
  },
  alertRules: DEFAULT_ALERT_RULES,
  views: DEFAULT_VIEWS,
  history: { status: 'off' },
  bulk: null,
  following: null,
  hasWindows: false,
  workstation: PLAIN_WORKSTATION,
  notices: [],
  demo: null,
  quitRequested: false,
};

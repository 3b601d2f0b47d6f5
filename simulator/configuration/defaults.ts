import type { Queue, Team } from '../centre/model';
import { DEFAULT_REASON_CODES } from '../centre/reasons';
import { DEFAULT_DESKTOP_LAYOUT } from '../gadgets/layout';
import { defaultLayouts } from './layouts';
import type { Assignments, Configuration, Servers } from './model';
import { defaultPhoneBooks } from './phone-books';
import { demoActions, demoWorkflows } from './workflows';

const WRAP_UP_LABELS = [
  'Resolved',
  'Sale',
  'Follow-up needed',
  'Escalated',
  'Billing & refunds',
  'Wrong number',
];

const SERVERS: Servers = {
  cti: {
    host: 'cti-a.example.com',
    port: '42027',
    backupHost: 'cti-b.example.com',
    backupPort: '43027',
    peripheralId: '5000',
  },
  secondaryHost: 'finesse-b.localhost',
  database: {
    host: 'awdb-a.example.com',
    backupHost: 'awdb-b.example.com',
    port: '1433',
    databaseName: 'demo_awdb',
    domain: 'example.com',
    username: 'finesse',
    password: 'demo-database',
  },
};

interface Choices {
  teams: Team[];
  queues: Queue[];
  contacts: number;
  withWorkflows: boolean;
}

export function defaultConfiguration(choices: Choices): Configuration {
  const { teams, queues, contacts, withWorkflows } = choices;
  const layouts = defaultLayouts();
  const phoneBooks = defaultPhoneBooks(queues, contacts);
  const workflows = withWorkflows ? demoWorkflows() : [];
  const workflowActions = withWorkflows ? demoActions() : [];
  const assignments = (): Assignments => ({
    reasonCodes: [],
    wrapUpReasons: [],
    phoneBooks: phoneBooks.filter(({ type }) => type === 'TEAM').map(({ id }) => id),
    workflows: workflows.map(({ id }) => id),
  });
  return {
    reasonCodes: [...DEFAULT_REASON_CODES],
    wrapUpReasons: WRAP_UP_LABELS.map((label, index) => ({
      id: String(index + 1),
      label,
      forAll: true,
    })),
    layouts,
    phoneBooks,
    workflows,
    workflowActions,
    desktopLayout: DEFAULT_DESKTOP_LAYOUT,
    assignments: new Map(teams.map((team) => [team, assignments()])),
    lastIds: {
      ReasonCode: DEFAULT_REASON_CODES.length,
      WrapUpReason: WRAP_UP_LABELS.length,
      MediaPropertiesLayout: layouts.length,
      PhoneBook: phoneBooks.length,
      Contact: contacts,
      Workflow: workflows.length,
      WorkflowAction: workflowActions.length,
    },
    servers: { ...SERVERS },
    eccVariables: [
      { name: 'user.layout', maxBytes: 40 },
      { name: 'user.tier', maxBytes: 10 },
      { name: 'user.verified', maxBytes: 10 },
      { name: 'user.notes', maxBytes: 210 },
      { name: 'user.orders', maxBytes: 20, arraySize: 3 },
    ],
    mrds: [
      { id: '5001', name: 'Chat', description: 'Web chat', interruptible: false, staffed: true },
      {
        id: '5002',
        name: 'Email',
        description: 'Customer e-mail',
        interruptible: true,
        staffed: true,
      },
      {
        id: '5003',
        name: 'Social',
        description: 'Social media',
        interruptible: false,
        staffed: false,
      },
    ],
  };
}

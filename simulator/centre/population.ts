import { cycle } from '../runtime/random';
import type { Agent, Queue, Team } from './model';
import { accountName, agentName } from './names';

export const MAX_AGENTS = 50_000;
export const MAX_EXTRA_ACCOUNTS = 900;

const STANDARD_ACCOUNTS = 4;
const AGENTS_PER_TEAM = 50;
const MAX_TEAMS = 20;
const WRAP_UP_SECONDS = 180;
export const SPARE_EXTENSIONS = ['4997', '4998', '4999'];

const DEPARTMENTS = [
  {
    name: 'Billing',
    queues: [
      {
        id: '11',
        name: 'Billing',
        load: 0.85,
        topics: ['Unexpected charge', 'Copy of invoice', 'Refund'],
      },
      {
        id: '12',
        name: 'Payments',
        load: 0.75,
        topics: ['Card declined', 'Payment plan', 'New bank details'],
      },
    ],
  },
  {
    name: 'Technical Support',
    queues: [
      {
        id: '21',
        name: 'Technical Support',
        load: 1.25,
        topics: ['No connection', 'Slow Wi-Fi', 'Router set-up'],
      },
    ],
  },
  {
    name: 'Sales',
    queues: [
      {
        id: '31',
        name: 'New Orders',
        load: 0.7,
        topics: ['Fibre 500', 'Business line', 'Order status'],
      },
      {
        id: '32',
        name: 'Upgrades & Renewals',
        load: 0.65,
        topics: ['Contract ending', 'Faster plan'],
      },
    ],
  },
  {
    name: 'Customer Care',
    // Real servers have queues numbered 0, which careless code takes for "no queue".
    queues: [
      {
        id: '0',
        name: 'Customer Care',
        load: 0.8,
        topics: ['Moving house', 'Complaint', 'Cancellation'],
      },
    ],
  },
];

export interface Population {
  teams: Team[];
  queues: Queue[];
  /** The simulated agents. */
  staff: Agent[];
  accounts: Agent[];
  extensions: Set<string>;
}

type Identity = Pick<Agent, 'id' | 'phone' | 'team' | 'supervises' | 'simulated'>;

/** Everybody, signed out. It does not depend on the seed, so ids can be written into scripts. */
export function populate(agents: number, extraAccounts: number, now: number): Population {
  const departments = DEPARTMENTS.map(({ name, queues }) => ({
    name,
    queues: queues.map((queue): Queue => ({
      ...queue,
      dialedNumber: `80055501${queue.id.padStart(2, '0')}`,
      waiting: new Set(),
      ready: new Set(),
    })),
  }));

  const wanted = Math.ceil(agents / AGENTS_PER_TEAM);
  const teamCount = Math.min(Math.max(wanted, departments.length), MAX_TEAMS);
  const teams = Array.from({ length: teamCount }, (_, index): Team => {
    const { name } = cycle(departments, index);
    const round = Math.floor(index / departments.length) + 1;
    return { id: String(5000 + index), name: round > 1 ? `${name} ${round}` : name, members: [] };
  });
  const queuesOf = (team: Team): Queue[] => cycle(departments, teams.indexOf(team)).queues;

  function hire(identity: Identity, [firstName, lastName]: readonly [string, string]): Agent {
    const { id, team, supervises } = identity;
    const agent: Agent = {
      ...identity,
      firstName,
      lastName,
      loginName: `user${id}`,
      password: `demo-${id}`,
      queues: new Set([team, ...supervises].flatMap(queuesOf)),
      settings: {
        wrapUpOnIncoming: supervises.length === 0 ? 'REQUIRED' : 'NOT_ALLOWED',
        wrapUpTimer: WRAP_UP_SECONDS,
        mobileAllowed: true,
        deviceSelection: false,
      },
      extension: '',
      state: 'LOGOUT',
      stateChangeTime: now,
      rest: { state: 'LOGOUT' },
      legs: new Map(),
      media: new Map(),
    };
    team.members.push(agent);
    return agent;
  }

  const staff = Array.from({ length: agents }, (_, index) => {
    const id = `${index % 7 === 3 ? '00' : ''}${2001 + index}`;
    const phone = String(5001 + index);
    const team = cycle(teams, index);
    return hire({ id, phone, team, supervises: [], simulated: true }, agentName(index));
  });

  const standardReach = [teams, [], teams, teams.slice(0, 1)];
  const accounts = Array.from({ length: STANDARD_ACCOUNTS + extraAccounts }, (_, index) => {
    const id = String(1001 + index);
    const phone = String(4001 + index);
    const team = cycle(teams, index < STANDARD_ACCOUNTS ? 0 : index);
    const supervises = standardReach[index] ?? teams;
    return hire({ id, phone, team, supervises, simulated: false }, accountName(index));
  });

  const phones = [...staff, ...accounts].map((agent) => agent.phone);
  return {
    teams,
    queues: departments.flatMap((department) => department.queues),
    staff,
    accounts,
    extensions: new Set([...phones, ...SPARE_EXTENSIONS]),
  };
}

import type { Queue } from '../centre/model';
import { defaultLayouts } from './layouts';
import type { Configuration } from './model';
import { defaultPhoneBooks } from './phone-books';
import { demoWorkflows } from './workflows';

const WRAP_UP_LABELS = [
  'Resolved',
  'Sale',
  'Follow-up needed',
  'Escalated',
  'Billing & refunds',
  'Wrong number',
];

interface Choices {
  queues: Queue[];
  contacts: number;
  withWorkflows: boolean;
}

export function defaultConfiguration({ queues, contacts, withWorkflows }: Choices): Configuration {
  return {
    wrapUpReasons: WRAP_UP_LABELS.map((label, index) => ({
      id: String(index + 1),
      label,
      forAll: true,
    })),
    layouts: defaultLayouts(),
    phoneBooks: defaultPhoneBooks(queues, contacts),
    workflows: withWorkflows ? demoWorkflows() : [],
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

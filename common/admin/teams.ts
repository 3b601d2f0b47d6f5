import type { InputField, Kind, PicksField, Resource } from './resource';

const LAYOUT_XML: InputField = {
  key: 'layoutxml',
  label: 'Layout XML',
  type: 'xml',
  required: true,
};

export const DESKTOP_LAYOUT: Resource = {
  title: 'Desktop layout',
  noun: 'desktop layout',
  about: 'The tabs and gadgets of every team that has no layout of its own.',
  shape: 'single',
  fields: [LAYOUT_XML],
};

function assignment(from: Kind, label: string, rest?: Partial<PicksField>): PicksField {
  return { key: from, label, type: 'picks', from, ...rest };
}

/** Finesse keeps each of these as a list of its own under the team. */
export const ASSIGNMENTS = [
  assignment('notReadyReasons', 'Not ready reasons'),
  assignment('signOutReasons', 'Sign-out reasons'),
  assignment('wrapUpReasons', 'Wrap-up reasons', { most: 100 }),
  assignment('phoneBooks', 'Phone books'),
  assignment('workflows', 'Workflows', {
    most: 20,
    ordered: true,
    hint: 'The first that matches a call runs.',
  }),
];

export const TEAM_LAYOUT: InputField[] = [
  { key: 'useDefault', label: 'Use the default desktop layout', type: 'flag', initial: 'true' },
  { ...LAYOUT_XML, when: (values) => values.useDefault === 'false' },
];

export const TEAMS: Resource = {
  title: 'Teams',
  noun: 'team',
  about: 'Assign reasons, phone books, workflows and a desktop layout to each team.',
  shape: 'fixed',
  fields: [{ key: 'name', label: 'Name', type: 'hidden' }, ...ASSIGNMENTS, ...TEAM_LAYOUT],
};

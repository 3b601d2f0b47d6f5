import type { ReasonCategory } from '../model/agent';
import { textOf, type CountLimit, type InputField } from './resource';
import type { Resource, Site, Values } from './resource';

/** Some servers let the reasons of two teams share a label. */
const LABEL: InputField = {
  key: 'label',
  label: 'Label',
  type: 'text',
  required: true,
  warnsOfRepeat: true,
};

const FOR_ALL: InputField = {
  key: 'forAll',
  label: 'Every team has it',
  type: 'flag',
  initial: 'true',
  hint: 'If not, assign it under Teams.',
};

const isGlobal = (values: Values): boolean => values.forAll === 'true';
const isSystemCode = (values: Values): boolean => values.systemCode === 'true';
const labelOf = (values: Values): string => textOf(values, 'label');
const reachOf = (values: Values): string => (isGlobal(values) ? 'Every team' : 'Assigned teams');

function limits(forAll: number, assigned: number): CountLimit[] {
  return [
    {
      most: forAll,
      what: 'of these for every team',
      field: 'forAll',
      counts: (values) => isGlobal(values) && !isSystemCode(values),
    },
    {
      most: assigned,
      what: 'of these for assigned teams',
      field: 'forAll',
      counts: (values) => !isGlobal(values),
    },
  ];
}

export function reasonCodes(category: ReasonCategory, { platform }: Site): Resource {
  const noun = category === 'LOGOUT' ? 'sign-out reason' : 'Not ready reason';
  return {
    title: category === 'LOGOUT' ? 'Sign-out reasons' : 'Not ready reasons',
    noun,
    about: `What agents choose from as they ${category === 'LOGOUT' ? 'sign out' : 'go Not ready'}.`,
    shape: 'list',
    fields: [
      { key: 'category', label: 'Category', type: 'hidden', initial: category },
      { key: 'systemCode', label: 'System code', type: 'hidden' },
      { ...LABEL, characters: 40 },
      {
        key: 'code',
        label: 'Code',
        type: 'number',
        required: true,
        unique: true,
        narrow: true,
        highest: platform === 'CCX' ? 999 : 65_535,
        hint: 'The number that reports show.',
      },
      FOR_ALL,
    ],
    limits: limits(100, 100),
    nameOf: labelOf,
    summaryOf: (values) => `${textOf(values, 'code')} · ${reachOf(values)}`,
    isGlobal,
    whyPermanent: (values) => (isSystemCode(values) ? 'Finesse itself uses this reason.' : null),
  };
}

export const WRAP_UP_REASONS: Resource = {
  title: 'Wrap-up reasons',
  noun: 'wrap-up reason',
  about: 'What agents choose from to say how a call ended.',
  shape: 'list',
  fields: [
    { ...LABEL, bytes: 39, hint: 'Up to 39 bytes. A letter with an accent takes two.' },
    FOR_ALL,
  ],
  limits: limits(100, 1500),
  nameOf: labelOf,
  summaryOf: reachOf,
  isGlobal,
};

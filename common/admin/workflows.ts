import {
  doubtAboutVariables,
  namesIn,
  problemWithBraces,
  problemWithFinessePath,
  problemWithWebAddress,
} from '../workflow-template';
import {
  isSystemVariable,
  problemWithName,
  problemWithXPath,
  xPathOfCallVariable,
} from '../workflow-variables';
import { ORIGIN, rowsOf, textOf, type InputField, type Resource, type Values } from './resource';

export const COMPARATOR_WORDS = {
  IS_EQUAL: 'is',
  IS_NOT_EQUAL: 'is not',
  CONTAINS: 'contains',
  BEGINS_WITH: 'begins with',
  ENDS_WITH: 'ends with',
  IS_IN_LIST: 'is one of',
  IS_NOT_IN_LIST: 'is none of',
  IS_EMPTY: 'is empty',
  IS_NOT_EMPTY: 'is not empty',
};

const TRIGGERS: Record<string, string> = {
  CALL_ARRIVES: 'When a call arrives',
  CALL_ANSWERED: 'When a call is answered',
  CALL_ENDS: 'When a call ends',
  CALL_IS_MADE: 'When a call is made',
  CALL_IS_PREVIEWED: 'When an outbound call is previewed',
};

const ACTION_TYPES: Record<string, string> = {
  BROWSER_POP: 'Open a page',
  HTTP_REQUEST: 'Send a request',
};

function problemWithVariable(name: string, row: Values): string | null {
  // A later release has variables that are not known here, so a name that Finesse gave stands.
  const isStored = textOf(row, ORIGIN).includes(JSON.stringify([row.type, name]).slice(1, -1));
  if (isStored || (row.type === 'CUSTOM') !== isSystemVariable(name)) return null;
  return row.type === 'CUSTOM'
    ? 'A system variable has this name. Choose System, or another name.'
    : 'No system variable has this name. For an ECC variable, choose Custom.';
}

/** A variable's fields. `within` is the element that holds them, with its slash. */
function variable(within: string): Record<'type' | 'name' | 'node', InputField> {
  return {
    type: {
      key: 'type',
      at: `${within}type`,
      label: 'Kind',
      type: 'choice',
      narrow: true,
      initial: 'SYSTEM',
      choices: { SYSTEM: 'System', CUSTOM: 'Custom' },
    },
    name: {
      key: 'name',
      at: `${within}name`,
      label: 'Variable',
      type: 'text',
      required: true,
      narrow: true,
      characters: 32,
      suggestions: 'systemVariables',
      outdates: [`${within}node`],
      check: problemWithVariable,
    },
    node: {
      key: 'node',
      at: `${within}node`,
      label: 'XPath',
      type: 'text',
      required: true,
      characters: 500,
      derive(row) {
        const name = textOf(row, 'name').trim();
        return name && xPathOfCallVariable(name);
      },
      check: problemWithXPath,
      when: (row) => row.type === 'CUSTOM',
    },
  };
}

const compared = variable('Variable/');

export const WORKFLOWS: Resource = {
  title: 'Workflows',
  noun: 'workflow',
  about: 'What the desktop does by itself during a call. Assign each under Teams.',
  shape: 'list',
  fields: [
    { key: 'name', label: 'Name', type: 'text', required: true, unique: true, characters: 40 },
    { key: 'description', label: 'Description', type: 'text', characters: 128 },
    { key: 'triggerType', at: 'TriggerSet/type', label: '', type: 'hidden', initial: 'SYSTEM' },
    {
      key: 'trigger',
      at: 'TriggerSet/name',
      label: 'Runs',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'CALL_ARRIVES',
      choices: TRIGGERS,
      outdates: ['TriggerSet/triggers', 'TriggerSet/allowOverlappingCallWorkflow'],
    },
    {
      key: 'applyMethod',
      at: 'ConditionSet/applyMethod',
      label: 'Provided that',
      type: 'choice',
      narrow: true,
      initial: 'ALL',
      choices: { ALL: 'All conditions hold', ANY: 'Any condition holds' },
    },
    {
      key: 'conditions',
      at: 'ConditionSet/conditions/Condition',
      label: 'Conditions',
      type: 'rows',
      noun: 'condition',
      most: 5,
      fields: [
        compared.type,
        compared.name,
        {
          key: 'comparator',
          label: 'Test',
          type: 'choice',
          required: true,
          narrow: true,
          initial: 'IS_EQUAL',
          choices: COMPARATOR_WORDS,
        },
        {
          key: 'value',
          label: 'Value',
          type: 'text',
          required: true,
          narrow: true,
          when: (row) => !textOf(row, 'comparator').endsWith('EMPTY'),
        },
        compared.node,
      ],
    },
    {
      key: 'actions',
      at: 'workflowActions/WorkflowAction',
      label: 'Actions',
      hint: 'They run in this order.',
      type: 'picks',
      from: 'workflowActions',
      most: 5,
      ordered: true,
    },
  ],
  limits: [{ most: 100, what: 'workflows' }],
  summaryOf: (values) => TRIGGERS[textOf(values, 'trigger')] ?? textOf(values, 'trigger'),
};

const isPop = (values: Values): boolean => values.type === 'BROWSER_POP';
const isRequest = (values: Values): boolean => values.type === 'HTTP_REQUEST';

function param(field: InputField): InputField {
  return { when: isRequest, at: `params/Param[name=${field.key}]/value`, ...field };
}

function problemWithTemplate(template: string, values: Values): string | null {
  const declared = rowsOf(values, 'variables').map((row) => textOf(row, 'name').trim());
  const problems = namesIn(template).flatMap((name) => problemWithName(name, declared) ?? []);
  return problemWithBraces(template) ?? problems[0] ?? null;
}

function problemWithPath(path: string, values: Values): string | null {
  if (isRequest(values) && path.length > 500) {
    return `This is too long: ${path.length} characters, and 500 fit.`;
  }
  const problem = problemWithTemplate(path, values);
  // What a gadget makes of the address is its own affair.
  if (problem || values.handledBy === 'OTHER') return problem;
  const isForFinesse = isRequest(values) && values.location === 'FINESSE';
  return isForFinesse ? problemWithFinessePath(path) : problemWithWebAddress(path);
}

export const WORKFLOW_ACTIONS: Resource = {
  title: 'Workflow actions',
  noun: 'workflow action',
  about: 'A page to open or a request to send, for workflows to use.',
  shape: 'list',
  fields: [
    { key: 'name', label: 'Name', type: 'text', required: true, unique: true, characters: 64 },
    {
      key: 'type',
      label: 'What it does',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'BROWSER_POP',
      choices: ACTION_TYPES,
    },
    {
      key: 'handledBy',
      label: 'Performed by',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'FINESSE_DESKTOP',
      choices: { FINESSE_DESKTOP: 'The desktop', OTHER: 'A gadget' },
    },
    param({
      key: 'method',
      label: 'Method',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'POST',
      choices: { POST: 'POST', PUT: 'PUT' },
    }),
    param({
      key: 'location',
      label: 'Sent to',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'OTHER',
      choices: { OTHER: 'Another server', FINESSE: 'Finesse, as the agent' },
    }),
    param({
      key: 'path',
      label: 'Address',
      type: 'text',
      required: true,
      hint: 'Write ${name} for a variable’s value, and list the variable below.',
      when: (values) => isPop(values) || isRequest(values),
      check: problemWithPath,
      warn: doubtAboutVariables,
    }),
    param({
      key: 'windowName',
      label: 'Window name',
      type: 'text',
      characters: 40,
      hint: 'Pages with one name share a window. Leave it empty for a new window each time.',
      when: isPop,
    }),
    param({ key: 'contentType', label: 'Content type', type: 'text', characters: 500 }),
    param({
      key: 'body',
      label: 'Body',
      type: 'code',
      characters: 2000,
      check: problemWithTemplate,
      warn: doubtAboutVariables,
    }),
    {
      key: 'variables',
      at: 'actionVariables/ActionVariable',
      label: 'Variables',
      type: 'rows',
      noun: 'variable',
      most: 5,
      fields: Object.values(variable('')),
    },
  ],
  limits: [{ most: 100, what: 'workflow actions' }],
  summaryOf: (values) => ACTION_TYPES[textOf(values, 'type')] ?? textOf(values, 'type'),
};

export const SYSTEM_VARIABLES: Resource = {
  title: 'System variables',
  noun: 'system variable',
  about: 'What a workflow can name without an XPath.',
  shape: 'fixed',
  fields: [{ key: 'name', label: 'Name', type: 'hidden' }],
};

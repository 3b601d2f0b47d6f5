import type { Condition, Workflow } from '../../finesse/read-workflow';
import type { CallFacts } from './variables';

type Comparator = [words: string, holds: (value: string, operand: string) => boolean];

const isListed = (value: string, list: string): boolean =>
  list.split(',').some((item) => item.trim() === value);

const COMPARATORS: Record<string, Comparator | undefined> = {
  IS_EQUAL: ['is', (value, operand) => value === operand],
  IS_NOT_EQUAL: ['is not', (value, operand) => value !== operand],
  CONTAINS: ['contains', (value, operand) => value.includes(operand)],
  BEGINS_WITH: ['begins with', (value, operand) => value.startsWith(operand)],
  ENDS_WITH: ['ends with', (value, operand) => value.endsWith(operand)],
  IS_IN_LIST: ['is one of', isListed],
  IS_NOT_IN_LIST: ['is none of', (value, list) => !isListed(value, list)],
  IS_EMPTY: ['is empty', (value) => value === ''],
  IS_NOT_EMPTY: ['is not empty', (value) => value !== ''],
};

/** The conditions that hold, in words, or null if they are not enough for the workflow to run. */
export function satisfied(
  { conditions, applyMethod }: Workflow,
  facts: CallFacts,
): string[] | null {
  const holding = conditions.flatMap((condition) => check(condition, facts) ?? []);
  const needed = applyMethod === 'ALL' ? conditions.length : Math.min(1, conditions.length);
  return holding.length >= needed ? holding : null;
}

function check({ variable, comparator, operand }: Condition, facts: CallFacts): string | null {
  const known = COMPARATORS[comparator];
  if (!known) throw new Error(`the comparator ${comparator} is not known`);
  const [words, holds] = known;
  const other = (typeof operand === 'string' ? operand : facts.valueOf(operand)).trim();
  if (!holds(facts.valueOf(variable).trim(), other)) return null;
  return `${variable.name} ${words}${comparator.endsWith('EMPTY') ? '' : ` “${other}”`}`;
}

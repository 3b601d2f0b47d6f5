import { COMPARATOR_WORDS } from '@common/admin/workflows';
import type { Condition, Workflow } from '../../finesse/read-workflow';
import type { CallFacts } from './variables';

type Comparator = keyof typeof COMPARATOR_WORDS;

const isListed = (value: string, list: string): boolean =>
  list.split(',').some((item) => item.trim() === value);

const TESTS: Record<Comparator, (value: string, operand: string) => boolean> = {
  IS_EQUAL: (value, operand) => value === operand,
  IS_NOT_EQUAL: (value, operand) => value !== operand,
  CONTAINS: (value, operand) => value.includes(operand),
  BEGINS_WITH: (value, operand) => value.startsWith(operand),
  ENDS_WITH: (value, operand) => value.endsWith(operand),
  IS_IN_LIST: isListed,
  IS_NOT_IN_LIST: (value, list) => !isListed(value, list),
  IS_EMPTY: (value) => value === '',
  IS_NOT_EMPTY: (value) => value !== '',
};

const isKnown = (name: string): name is Comparator => Object.hasOwn(TESTS, name);

/** The conditions that hold, in words, or null if they are not enough for the workflow to run. */
export function satisfied(
  { conditions, applyMethod }: Workflow,
  facts: CallFacts,
): string[] | null {
  const holding = conditions.map((each) => verdictOn(each, facts)).filter(({ holds }) => holds);
  const needed = applyMethod === 'ALL' ? conditions.length : Math.min(1, conditions.length);
  return holding.length >= needed ? holding.map(({ words }) => words) : null;
}

export function verdictOn(
  { variable, comparator, operand }: Condition,
  facts: CallFacts,
): { words: string; holds: boolean } {
  if (!isKnown(comparator)) throw new Error(`the comparator ${comparator} is not known`);
  const other = (typeof operand === 'string' ? operand : facts.valueOf(operand)).trim();
  const quoted = comparator.endsWith('EMPTY') ? '' : ` “${other}”`;
  return {
    words: `${variable.name} ${COMPARATOR_WORDS[comparator]}${quoted}`,
    holds: TESTS[comparator](facts.valueOf(variable).trim(), other),
  };
}

import type { Erasure } from '@common/admin/answers';
import { applicable, textOf, type Target, type Values } from '@common/admin/resource';
import type { Resources } from './resources';
import { teamsWith } from './usage';

/** What saving `values` over `stored` would wipe out as a side effect of a tick or a choice. */
export async function erasuresBy(
  resources: Resources,
  { kind, id = '' }: Target,
  values: Values,
  stored: Values,
): Promise<Erasure[]> {
  const { fields, isGlobal } = resources.describe(kind);
  const [before, now] = [applicable(fields, stored), applicable(fields, values)];
  const erasures = fields
    .filter((field) => ['xml', 'code'].includes(field.type) && !now.includes(field))
    .filter((field) => before.includes(field) || values[field.key] !== stored[field.key])
    .map(({ key, label }): Erasure => ({
      message: `“${label}” will no longer be used, and is not kept. Copy it first if you may want it again.`,
      text: textOf(values, key),
    }))
    .filter(({ text }) => text?.trim());

  const becomesGlobal = isGlobal?.(values) && !isGlobal(stored);
  const teams = becomesGlobal ? await teamsWith(resources, kind, [id]) : [];
  if (!teams.length) return erasures;
  const message = `It is assigned to ${teams.join(', ')}. Once every team has it, these assignments are erased, and changing back does not restore them.`;
  return [...erasures, { message }];
}

import { byUrgency, type AlertRule, type Urgency } from '@common/model/alert';

/** A rule that is broken from `since`, which may still lie ahead. */
export interface Breach<Rule> {
  rule: Rule;
  urgency: Urgency;
  since: number;
}

function specificity(rule: AlertRule): number {
  const namesReason = rule.kind === 'time-in-state' && rule.reasonCodes.length > 0;
  const scope = 'teamIds' in rule ? rule.teamIds : rule.queueIds;
  return 2 * Number(namesReason) + Number(scope.length > 0);
}

export function covers(chosen: string[], id: string | undefined): boolean {
  return chosen.length === 0 || (id !== undefined && chosen.includes(id));
}

/** So that "Lunch over 45 min" can relax "Not ready over 30 min". */
export function mostSpecific<Rule extends AlertRule>(matching: Rule[]): Rule[] {
  return matching.filter((rule) =>
    matching.every((other) => other.kind !== rule.kind || specificity(other) <= specificity(rule)),
  );
}

/** The breach to show now, and when that may next change with no news from Finesse. */
export function judge<Rule>(
  breaches: Breach<Rule>[],
  now: number,
): { worst: Breach<Rule> | undefined; nextAt: number } {
  const [worst] = breaches.filter(({ since }) => since <= now).sort(byUrgency);
  const nextAt = Math.min(...breaches.map(({ since }) => (since > now ? since : Infinity)));
  return { worst, nextAt };
}

export function inWords(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (!minutes) return `${seconds} s`;
  return seconds % 60 ? `${minutes} min ${seconds % 60} s` : `${minutes} min`;
}

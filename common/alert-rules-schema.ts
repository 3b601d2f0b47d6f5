import { z } from 'zod';
import { id, ids } from './fields';
import { MAX_QUEUES, MAX_TEAMS } from './views-schema';
import { TIMED_STATES, URGENCIES } from './model/alert';

const seconds = z.number().int().min(0).max(86_400);
const rule = z.object({ id, enabled: z.boolean(), urgency: z.enum(URGENCIES) });
// An empty list of teams, queues or reasons means all of them.
const agentRule = rule.extend({ teamIds: ids(MAX_TEAMS) });
const queueRule = rule.extend({ queueIds: ids(MAX_QUEUES) });

/**
 * Of the rules of one kind that match, only the most specific apply: one that names a reason, and
 * then one that names a team or queue, replaces the general ones. Equally specific rules escalate.
 */
export const alertRule = z.discriminatedUnion('kind', [
  /** In a state for `seconds`. `reasonCodes` holds `ReasonCode.code`s, and is for `not-ready`. */
  agentRule.extend({
    kind: z.literal('time-in-state'),
    state: z.enum(TIMED_STATES),
    reasonCodes: ids(100),
    seconds,
  }),
  /** Finesse took the agent out of service for this cause. */
  agentRule.extend({ kind: z.literal('ring-no-answer') }),
  agentRule.extend({ kind: z.literal('connection-lost') }),
  /** At least `calls` are waiting. */
  queueRule.extend({
    kind: z.literal('calls-waiting'),
    calls: z.number().int().min(1).max(10_000),
  }),
  /** The first caller in line has waited for `seconds`. */
  queueRule.extend({ kind: z.literal('longest-wait'), seconds }),
  /** Calls have been waiting with no agent Ready for `seconds`. */
  queueRule.extend({ kind: z.literal('nobody-ready'), seconds }),
]);

export const MAX_ALERT_RULES = 100;

export const alertRules = z.array(alertRule).max(MAX_ALERT_RULES);

/** Times are on the server's clock. `urgency` is what the alert had when it was snoozed. */
export const snooze = z.object({
  alertId: id,
  urgency: z.enum(URGENCIES),
  from: z.number(),
  until: z.number(),
});

import { z } from 'zod';
import { id, ids, nothing } from './fields';
import { alertRules } from './alert-rules-schema';
import type { Activity, Exported, QueueSeries, Strips, Timeline } from './model/history';
import { SETTABLE_STATES } from './model/supervision';
import type { Packed } from './packed';
import { MAX_QUEUES, views } from './views-schema';

const MAX_AGENTS = 20_000;
/** A week, and the hour that a change of the clocks can add. */
const LONGEST_PERIOD_MS = (7 * 24 + 1) * 3_600_000;

const time = z.number().int().min(0);
/** On the server's clock, and at most a week long. It may reach into the future. */
const period = z
  .object({ from: time, to: time })
  .refine(({ from, to }) => from < to && to - from <= LONGEST_PERIOD_MS, 'Choose up to a week');
const whose = z.object({ type: z.enum(['agent', 'team']), id });

export type Whose = z.infer<typeof whose>;

/** Alerts, history and what is done to many agents. Reading and exporting work in an outage too. */
export const oversightSchemas = {
  /** With `before`, only what differs from it changes. Pass `DEFAULT_ALERT_RULES` to reset them. */
  setAlertRules: z.object({ rules: alertRules, before: alertRules.optional() }),
  /** Zero minutes ends a snooze. */
  snoozeAlert: z.object({ alertId: id, minutes: z.number().int().min(0).max(1440) }),
  /** Replaces each view that is given. With `before`, only what differs from it changes. */
  setViews: views.partial().extend({ before: views.partial().optional() }),

  /** Changes to these agents are sent at once, and to others twice a second. Null is everyone. */
  setAgentsInSight: z.object({ agentIds: ids(MAX_AGENTS).nullable() }),

  /** The last hour of the rows in sight. */
  readStrips: z.object({ agentIds: ids(200) }),
  /** An agent can read their own, by the user's id. */
  readTimeline: z.object({ of: whose, period }),
  /** One series for each id, in that order, with the period cut into `points` equal steps. */
  readQueueHistory: z.object({
    queueIds: ids(MAX_QUEUES),
    period,
    points: z.number().int().min(1).max(1440),
  }),
  readActivity: z.object({ period }),
  /** Deletes all that is kept for this server and user. Recording goes on from now. */
  deleteHistory: nothing,
  /** Ends an `unconfirmed` hold, and deletes what is older than the retention. */
  confirmRetention: nothing,

  /** These agents as they stand, in this order. */
  exportFloor: z.object({ agentIds: ids(MAX_AGENTS) }),
  /** A row for each spell and gap, or a row of totals for each agent. */
  exportTimeline: z.object({ of: whose, period, rows: z.enum(['spells', 'totals']) }),
  /** A row for each queue and minute. */
  exportQueueHistory: z.object({ queueIds: ids(MAX_QUEUES), period }),
  exportActivity: z.object({ period }),

  /** Resolves at once: follow `bulk` and `bulkResults`. Refused while another is under way. */
  startBulk: z.object({
    agentIds: ids(MAX_AGENTS).min(1),
    state: z.enum(SETTABLE_STATES),
    /** Agents who are on calls are set Not ready as each call ends. */
    afterCalls: z.boolean().optional(),
  }),
  /** Sends no more. What has been sent still gets its result. */
  cancelBulk: nothing,
  /** Leaves out one agent whose call the bulk action is waiting for. */
  cancelBulkFor: z.object({ agentId: id }),
  /** Clears a finished bulk action. */
  dismissBulk: nothing,

  /** Monitors this agent's present call and each next one, in place of anyone followed before. */
  followAgent: z.object({ agentId: id }),
  /** Leaves a monitor that is under way alone. */
  stopFollowing: nothing,
};

export interface OversightOutputs {
  readStrips: Strips;
  readTimeline: Packed<Timeline>;
  readQueueHistory: QueueSeries[];
  readActivity: Activity;
  exportFloor: Exported;
  exportTimeline: Exported;
  exportQueueHistory: Exported;
  exportActivity: Exported;
}

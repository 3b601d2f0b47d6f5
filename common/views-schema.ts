import { z } from 'zod';
import { id, ids } from './fields';
import { STATE_GROUPS } from './state-groups';

/** Beyond any deployment, so that choosing all of them is never refused. */
export const MAX_QUEUES = 20_000;
export const MAX_TEAMS = 5_000;

/** Columns are named by the interface, which ignores a name that it does not know. */
const table = z.object({
  sort: z.object({ column: id, descending: z.boolean() }),
  hiddenColumns: ids(32),
});

export const views = z.object({
  floor: table.extend({
    /** Each is empty for all. */
    teamIds: ids(MAX_TEAMS),
    groups: z.array(z.enum(STATE_GROUPS)).max(STATE_GROUPS.length),
    withSignedOut: z.boolean(),
  }),
  queues: table,
  /** What the wallboard shows. Null is all of them. */
  wallboard: z.object({ queueIds: ids(MAX_QUEUES).nullable(), teamIds: ids(MAX_TEAMS).nullable() }),
});

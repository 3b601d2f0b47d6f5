import { z } from 'zod';
import { id, ids } from './fields';
import { STATE_GROUPS } from './state-groups';

/** Columns are named by the interface, which ignores a name that it does not know. */
const table = z.object({
  sort: z.object({ column: id, descending: z.boolean() }),
  hiddenColumns: ids(32),
});

export const views = z.object({
  floor: table.extend({
    /** Each is empty for all. */
    teamIds: ids(100),
    groups: z.array(z.enum(STATE_GROUPS)).max(STATE_GROUPS.length),
    withSignedOut: z.boolean(),
  }),
  queues: table,
  /** What the wallboard shows. Null is all of them. */
  wallboard: z.object({ queueIds: ids(500).nullable(), teamIds: ids(100).nullable() }),
});

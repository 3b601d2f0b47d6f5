// What the interface remembers from one run to the next. A remembered id may no longer exist.
import type { z } from 'zod';
import type { views } from './views-schema';

export type Views = z.infer<typeof views>;

const BY_NAME = { sort: { column: 'name', descending: false }, hiddenColumns: [] };

export const DEFAULT_VIEWS: Views = {
  floor: { ...BY_NAME, teamIds: [], groups: [], withSignedOut: false },
  queues: BY_NAME,
  wallboard: { queueIds: null, teamIds: null },
};

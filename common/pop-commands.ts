import { z } from 'zod';
import { id } from './fields';
import { MAX_POP_HOSTS } from './pop-hosts';

export const popSchemas = {
  /** Opens the page of a workflow's browser pop from the log. `action` is its place in the run. */
  reopenPop: z.object({ runId: id, action: z.number().int().min(0) }),
  /** The two answers to one of `heldPops`. */
  openHeldPop: z.object({ popId: id }),
  dismissHeldPop: z.object({ popId: id }),
  setPopHosts: z.object({
    allowedHosts: z.array(z.string().trim().max(256)).max(MAX_POP_HOSTS),
  }),
};

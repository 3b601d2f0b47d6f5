import { z } from 'zod';
import { id, nothing } from './fields';
import { MAX_DRAFT } from './model/phone';
import { OUTSIDE_PREFIX } from './outside-line';

export const diallingSettings = z.object({
  /** Empty where the phone system needs none. */
  outsidePrefix: z.string().regex(OUTSIDE_PREFIX),
  /** A number with more digits than this is an outside one. */
  longestExtension: z.number().int().min(2).max(15),
});

export type DiallingSettings = z.infer<typeof diallingSettings>;

/** These work during an outage too. */
export const phoneSchemas = {
  /** Sent for each key, so that a reload loses nothing. It resolves before the value is saved. */
  draftCallVariable: z.object({
    dialogId: id,
    name: id,
    label: z.string().max(256),
    value: z.string().max(MAX_DRAFT),
    saveNow: z.boolean(),
  }),
  discardCallDraft: z.object({ dialogId: id, name: id }),
  /** These two are sent for each change, and with no form once it has closed. */
  keepTeamMessageForm: z.object({
    form: z
      .object({ content: z.string().max(MAX_DRAFT), teamIds: z.array(id), minutes: z.number() })
      .optional(),
  }),
  keepCallbackForm: z.object({
    form: z
      .object({ dialogId: id, time: z.string().max(32), number: z.string().max(256) })
      .optional(),
  }),
  setDialling: diallingSettings,
  /** Withdraws the team message that is being sent, as soon as Finesse has taken it. */
  cancelTeamMessage: nothing,
};

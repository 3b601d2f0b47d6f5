import { preferences, signInForm, WINDOW_NAMES } from '@common/commands';
import { alertRules, snooze } from '@common/alert-rules-schema';
import { gadgetSettings } from '@common/gadget-commands';
import { DEFAULT_ALERT_RULES } from '@common/model/alert';
import { NO_GADGET_SETTINGS } from '@common/model/gadget';
import { DEFAULT_DIALLING } from '@common/outside-line';
import { diallingSettings } from '@common/phone-commands';
import { popSettings } from '@common/pop-hosts';
import { BLANK_SIGN_IN_FORM, INITIAL_VALUES } from '@common/state';
import { DEFAULT_VIEWS } from '@common/views';
import { views } from '@common/views-schema';
import { z } from 'zod';

export const VERSION = 1;

/** A file from an earlier release lacks the keys that came since. */
function withDefaults<Value extends object>(
  full: z.ZodType<Value>,
  defaults: Value,
): z.ZodType<Value> {
  return z
    .looseObject({})
    .prefault({})
    .transform((given): unknown => ({ ...defaults, ...given }))
    .pipe(full);
}

const windowPlace = z.object({
  x: z.int32(),
  y: z.int32(),
  width: z.int32().positive(),
  height: z.int32().positive(),
  maximised: z.boolean(),
});

export type WindowPlace = z.infer<typeof windowPlace>;

/** What belongs to one user on one server. */
export const choices = z.strictObject({
  preferences: withDefaults(preferences.strict(), INITIAL_VALUES.preferences),
  alertRules: alertRules.default(DEFAULT_ALERT_RULES),
  // Losing a snooze or a view is not worth a warning.
  snoozes: z.array(snooze).catch([]),
  views: z
    .object({
      floor: views.shape.floor.catch(DEFAULT_VIEWS.floor),
      queues: views.shape.queues.catch(DEFAULT_VIEWS.queues),
      wallboard: views.shape.wallboard.catch(DEFAULT_VIEWS.wallboard),
    })
    .catch(DEFAULT_VIEWS),
});

export type Choices = z.infer<typeof choices>;

/**
 * A section that this release does not know is kept. An unknown key within one would be lost at the
 * next save, so it counts as damage. The file never holds a password.
 */
export const schema = z.looseObject({
  version: z.literal(VERSION),
  signIn: withDefaults(signInForm.strict(), BLANK_SIGN_IN_FORM),
  /** The last user to sign in, whose choices are at the top of the file. Null until someone has. */
  lastUser: z.string().nullable().optional(),
  ...choices.shape,
  otherUsers: z.record(z.string(), choices).default({}),
  /** What a user starts with. */
  newUsers: choices.optional(),
  /** Set when a user's retention may have been lost. Each ends it for themselves by choosing one. */
  pruningPaused: z.strictObject({ except: z.array(z.string()) }).optional(),
  gadgets: withDefaults(gadgetSettings.strict(), NO_GADGET_SETTINGS),
  pops: popSettings.prefault({}),
  dialling: withDefaults(diallingSettings.strict(), DEFAULT_DIALLING),
  // Losing a window's place is not worth a warning.
  windows: z.partialRecord(z.enum(WINDOW_NAMES), windowPlace).catch({}),
  /** A server as it was typed, to the origin of its other node. */
  peers: z.record(z.string(), z.url({ protocol: /^https?$/ })).default({}),
  /** The origins of the nodes that want credentials even for SystemInfo. */
  guardedNodes: z.array(z.string()).default([]),
  /** Host and port, to the SHA-256 fingerprint that the user trusted there, or a list of them. */
  pins: z
    .record(
      z.string(),
      z.union([z.string(), z.array(z.string())], 'Expected a fingerprint, or a list of them'),
    )
    .default({}),
});

export type Settings = z.infer<typeof schema>;

export function defaultSettings(): Settings {
  return schema.parse({ version: VERSION, lastUser: null });
}

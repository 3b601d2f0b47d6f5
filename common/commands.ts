import { z } from 'zod';
import { adminSchemas, type AdminOutputs } from './admin-commands';
import { id, ids, nothing } from './fields';
import { gadgetSchemas, type GadgetOutputs } from './gadget-commands';
import { CALL_CONTROLS, CLASSIFICATIONS, TASK_CONTROLS, type Dialog } from './model/dialog';
import type { NodeReport } from './model/doctor';
import { MAX_TEAM_MESSAGE } from './model/team-message';
import { oversightSchemas, type OversightOutputs } from './oversight-commands';
import { popSchemas } from './pop-commands';
import { phoneSchemas } from './phone-commands';
import { DEMO_FAULTS } from './state';
import { workstationSchemas, type WorkstationOutputs } from './workstation-commands';

const field = z
  .string()
  .trim()
  .max(256)
  .regex(/^\P{Cc}*$/u, 'Control characters are not allowed');
/** As typed or pasted: main makes it dialable. */
const number = z.string().max(256);

export const signInForm = z.object({
  /** A host name, or a URL. */
  server: field,
  id: field,
  extension: field,
  /** Which phone to use, where several share the extension. */
  deviceId: field.optional(),
  /** Empty to find the other node by asking the first. */
  secondary: field,
  transport: z.enum(['auto', 'websocket', 'bosh']),
  /** Null to try the ports that Finesse releases use. */
  notificationPort: z.number().int().min(1).max(65_535).nullable(),
  /** The user's consent to send the password unencrypted beyond this machine. */
  allowPlainHttp: z.boolean(),
  /** An HTTP proxy's host and port. Empty to connect directly. */
  proxy: field,
  /** No password is asked for. Finesse has the last word on which way an account signs in. */
  singleSignOn: z.boolean(),
  mobileAgent: z
    .object({ mode: z.enum(['CALL_BY_CALL', 'NAILED_CONNECTION']), dialNumber: field })
    .nullable(),
});

export const preferences = z.object({
  /** Play a ring for an incoming call or task. The phone itself rings too. */
  ring: z.boolean(),
  /** What the main window does for an alert that is to be announced. */
  alertNotifications: z.boolean(),
  alertSound: z.boolean(),
  /** Raises a `reminder` alert when the user has been Not Ready for this long. Null for never. */
  notReadyReminderMinutes: z.number().int().min(1).max(480).nullable(),
  /** How long history is kept. Lowering it deletes what is older at once. */
  historyDays: z.number().int().min(1).max(366),
});

export type Preferences = z.infer<typeof preferences>;

export type SignInForm = z.infer<typeof signInForm>;

export const WINDOW_NAMES = ['main', 'phone', 'wallboard'] as const;
export type WindowName = (typeof WINDOW_NAMES)[number];

const credentials = signInForm.extend({ password: z.string().max(4096) });

/** Everything that a window may ask for. Each resolves once Finesse has confirmed or refused it. */
export const commandSchemas = {
  signIn: credentials.extend({ rememberPassword: z.boolean().optional() }),
  /** Signs out of Finesse, and of every channel. On CCE, a Ready user is made Not Ready first. */
  signOut: z.object({ reasonId: id.optional() }),
  /** Cancels a sign-in, or closes the session without signing out of Finesse. */
  disconnect: nothing,
  /** Cuts short the wait between attempts during an outage. */
  retryNow: nothing,
  /** Pins certificates that the last sign-in, or `connection.untrusted`, presented. */
  trustCertificates: z.object({ fingerprints: z.array(id).min(1).max(16) }),
  /** Tests each step of connecting. With an empty password, it stops short of the credentials. */
  runDoctor: credentials,

  setState: z.object({ state: z.enum(['READY', 'NOT_READY']), reasonId: id.optional() }),
  setAgentState: z.object({ agentId: id, state: z.enum(['READY', 'NOT_READY', 'LOGOUT']) }),
  /** A team member's calls, or null where the server does not let a supervisor read them. */
  readAgentDialogs: z.object({ agentId: id }),

  monitor: z.object({ agentId: id }),
  /** `dialogId` names the monitor dialog. */
  barge: z.object({ dialogId: id }),
  /** Records the user's own call, or the call that this dialog monitors. */
  startRecording: z.object({ dialogId: id }),
  /** TRANSFER and CONFERENCE name the held dialog. */
  controlCall: z.object({ dialogId: id, action: z.enum(CALL_CONTROLS) }),
  dropParticipant: z.object({ dialogId: id, address: id }),

  /** These resolve once the call exists. If it then fails, its own participant says why. */
  makeCall: z.object({ number }),
  consult: z.object({ dialogId: id, number }),
  /** A single-step transfer, with no consultation. */
  transferTo: z.object({ dialogId: id, number }),
  sendDtmf: z.object({ dialogId: id, digits: z.string().regex(/^[\d*#A-D]{1,32}$/) }),
  updateCallData: z.object({
    dialogId: id,
    /** These replace the call's reasons. */
    wrapUpReasons: z.array(field.min(1)).min(1).max(200).optional(),
    variables: z
      .array(z.object({ name: id, value: z.string().max(1024) }))
      .max(100)
      .optional(),
  }),
  reclassify: z.object({ dialogId: id, classification: z.enum(CLASSIFICATIONS) }),
  /** Schedules a callback, or changes one. The time is the customer's local one. */
  scheduleCallback: z.object({
    dialogId: id,
    time: z
      .string()
      .regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d$/)
      .optional(),
    number: number.optional(),
  }),

  signInToChannel: z.object({
    channelId: id,
    maxDialogLimit: z.number().int().min(1).max(10),
    interruptAction: z.enum(['ACCEPT', 'IGNORE']),
    dialogLogoutAction: z.enum(['CLOSE', 'TRANSFER']),
  }),
  /** NOT_READY and LOGOUT need a reason wherever the site has any. */
  setChannelState: z.object({
    channelId: id,
    state: z.enum(['READY', 'NOT_READY', 'LOGOUT']),
    reasonId: id.optional(),
  }),
  setRoutable: z.object({ channelId: id, routable: z.boolean() }),
  /** Leaves the phone signed in. */
  signOutOfChannels: z.object({ reasonId: id.optional() }),
  controlTask: z.object({ taskId: id, action: z.enum(TASK_CONTROLS) }),
  /** `target` is a script selector, which the site's administrator defines. */
  transferTask: z.object({ taskId: id, target: field.min(1) }),

  sendTeamMessage: z.object({
    teamIds: ids(100).min(1),
    // Cisco's banner is one line, and XML can carry no control character.
    content: z
      .string()
      .transform((text) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim())
      .pipe(z.string().min(1).max(MAX_TEAM_MESSAGE)),
    minutes: z.number().int().min(1).max(1440),
  }),
  withdrawTeamMessage: z.object({ messageId: id }),
  /** Hides it from this user alone. */
  dismissTeamMessage: z.object({ messageId: id }),

  ...popSchemas,
  ...phoneSchemas,
  ...oversightSchemas,
  ...adminSchemas,
  ...workstationSchemas,
  ...gadgetSchemas,

  setPreferences: preferences.partial(),
  /**
   * The compact `phone` and the full-screen `wallboard` load the same page, with their name as its
   * hash. The browser host opens the wallboard as a tab, if asked during a click or key press.
   */
  showWindow: z.object({ window: z.enum(WINDOW_NAMES) }),
  dismissNotice: z.object({ noticeId: id }),

  /** Starts the simulator and signs in to it. The demo ends with its session. */
  startDemo: z.object({
    platform: z.enum(['CCE', 'CCX']),
    role: z.enum(['supervisor', 'agent']).optional(),
  }),
  /** Sends the demo's user a call, an outbound preview, or a task on this channel, at once. */
  ringDemo: z.object({ kind: z.enum(['call', 'preview', 'task']), channelId: id.optional() }),
  /** A null fault restores the node. */
  setDemoFault: z.object({ node: z.enum(['A', 'B']), fault: z.enum(DEMO_FAULTS).nullable() }),

  /** Does nothing. Its answer tells a window that the main process is running. */
  heartbeat: nothing,

  /** The two answers to `quitRequested`. To sign out as well, run `signOut` before `quit`. */
  quit: nothing,
  cancelQuit: nothing,
};

export type CommandName = keyof typeof commandSchemas;
export type CommandInput<Name extends CommandName> = z.infer<(typeof commandSchemas)[Name]>;

interface Outputs extends OversightOutputs, AdminOutputs, WorkstationOutputs, GadgetOutputs {
  runDoctor: NodeReport[];
  readAgentDialogs: Dialog[] | null;
}

export type CommandOutput<Name extends CommandName> = Name extends keyof Outputs
  ? Outputs[Name]
  : undefined;

import { z } from 'zod';
import type { Dialog } from './model/dialog';
import type { NodeReport } from './model/doctor';
import { DEMO_FAULTS } from './state';

const id = z.string().min(1).max(256);
const field = z
  .string()
  .trim()
  .max(256)
  .regex(/^\P{Cc}*$/u, 'Control characters are not allowed');
const nothing = z.object({});

export const signInForm = z.object({
  /** A host name, or a URL. */
  server: field,
  id: field,
  extension: field,
  /** Empty to find the other node by asking the first. */
  secondary: field,
  transport: z.enum(['auto', 'websocket', 'bosh']),
  /** Null to try the ports that Finesse releases use. */
  notificationPort: z.number().int().min(1).max(65_535).nullable(),
  /** The user's consent to send the password unencrypted beyond this machine. */
  allowPlainHttp: z.boolean(),
});

export type SignInForm = z.infer<typeof signInForm>;

const credentials = signInForm.extend({ password: z.string().max(4096) });

/** Everything that a window may ask for. Each resolves once Finesse has confirmed or refused it. */
export const commandSchemas = {
  signIn: credentials,
  /** Signs out of Finesse. On CCE, a Ready user is made Not Ready first. */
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
  /** `dialogId` names the monitor dialog, here and in `startRecording`. */
  barge: z.object({ dialogId: id }),
  startRecording: z.object({ dialogId: id }),
  controlCall: z.object({ dialogId: id, action: z.enum(['ANSWER', 'HOLD', 'RETRIEVE', 'DROP']) }),
  dropParticipant: z.object({ dialogId: id, address: id }),

  dismissNotice: z.object({ noticeId: id }),

  /** Starts the simulator and signs in to it. The demo ends with its session. */
  startDemo: z.object({ platform: z.enum(['CCE', 'CCX']) }),
  /** A null fault restores the node. */
  setDemoFault: z.object({ node: z.enum(['A', 'B']), fault: z.enum(DEMO_FAULTS).nullable() }),

  /** The two answers to `quitRequested`. To sign out as well, run `signOut` before `quit`. */
  quit: nothing,
  cancelQuit: nothing,
};

export type CommandName = keyof typeof commandSchemas;
export type CommandInput<Name extends CommandName> = z.infer<(typeof commandSchemas)[Name]>;

interface Outputs {
  runDoctor: NodeReport[];
  readAgentDialogs: Dialog[] | null;
}

export type CommandOutput<Name extends CommandName> = Name extends keyof Outputs
  ? Outputs[Name]
  : undefined;

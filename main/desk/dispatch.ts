import { commandSchemas } from '@common/commands';
import type { CommandInput, CommandName, CommandOutput, WindowName } from '@common/commands';
import { FailureError, toFailure, type Result } from '@common/failure';
import type { Platform } from '@common/model/agent';
import type { CsvFile } from '@common/model/history';
import { examine } from '../connection/doctor';
import type { Log } from '../runtime/log';
import { adminHandlers } from './admin/handlers';
import type { DemoRole, SimulatorProcess } from './demo';
import type { Desk } from './desk';
import type { GadgetServices } from './gadgets/gadgets';
import { gadgetHandlers } from './gadgets/handlers';
import { dismissNotices } from './notices';
import { oversightHandlers } from './oversight-handlers';
import { popHandlers } from './workflows/handlers';
import { phoneHandlers } from './phone/handlers';
import { workstationHandlers, type WorkstationServices } from './workstation/handlers';

type Returned<Name extends CommandName> =
  CommandOutput<Name> extends undefined ? Promise<void> | void : Promise<CommandOutput<Name>>;
export type Handlers = { [Name in CommandName]: (input: CommandInput<Name>) => Returned<Name> };

export type Dispatch = (name: unknown, input: unknown) => Promise<Result<unknown>>;

/** What only the host can do. */
export interface HostServices extends WorkstationServices {
  launchSimulator(platform: Platform, role: DemoRole): SimulatorProcess;
  showWindow(window: WindowName): void;
  /** Resolves to false if the user cancels. Absent where the page downloads the file instead. */
  saveFile?(file: CsvFile): Promise<boolean>;
  quit(): void;
  /** Where this user's files are kept. */
  folder: string;
  gadgets: GadgetServices;
  log: Log;
}

function handlers(desk: Desk, host: HostServices): Handlers {
  return {
    signOut: ({ reasonId }) => desk.online.user.signOut(reasonId),
    disconnect: () => desk.end(),
    retryNow: () => desk.retryNow(),
    trustCertificates: ({ fingerprints }) => desk.trustCertificates(fingerprints),
    runDoctor: (input) => examine(desk.servers.clusterFor(input), { force: false }),

    setState: ({ state, reasonId }) => desk.online.setState(state, reasonId),
    setAgentState: ({ agentId, state }) => desk.oversight.setAgentState(agentId, state),
    readAgentDialogs: ({ agentId }) => desk.online.monitoring.readAgentDialogs(agentId),

    monitor: ({ agentId }) => desk.oversight.monitor(agentId),
    barge: ({ dialogId }) => desk.oversight.barge(dialogId),
    startRecording: ({ dialogId }) => desk.oversight.startRecording(dialogId),
    controlCall: ({ dialogId, action }) => desk.online.callControls.control(dialogId, action),
    dropParticipant: ({ dialogId, address }) => desk.oversight.dropParticipant(dialogId, address),

    makeCall: ({ number }) => desk.online.callControls.makeCall(number),
    consult: ({ dialogId, number }) => desk.online.callControls.consult(dialogId, number),
    transferTo: ({ dialogId, number }) => desk.online.callControls.transferTo(dialogId, number),
    sendDtmf: ({ dialogId, digits }) => desk.online.callControls.sendDtmf(dialogId, digits),
    updateCallData: (input) => desk.online.callControls.updateCallData(input),
    reclassify: ({ dialogId, classification }) =>
      desk.online.callControls.reclassify(dialogId, classification),
    scheduleCallback: (input) => desk.online.callControls.scheduleCallback(input),

    signInToChannel: (input) => desk.online.channels.signIn(input),
    setChannelState: (input) => desk.online.channels.setState(input),
    setRoutable: ({ channelId, routable }) => desk.online.channels.setRoutable(channelId, routable),
    signOutOfChannels: ({ reasonId }) => desk.online.channels.signOutOfAll(reasonId),
    controlTask: ({ taskId, action }) => desk.online.tasks.control(taskId, action),
    transferTask: ({ taskId, target }) => desk.online.tasks.control(taskId, 'TRANSFER', target),

    sendTeamMessage: (input) => desk.online.teamMessages.send(input),
    withdrawTeamMessage: ({ messageId }) => desk.online.teamMessages.withdraw(messageId),
    dismissTeamMessage: ({ messageId }) => desk.shift?.teamMessages.dismiss(messageId),

    ...popHandlers(desk),
    ...phoneHandlers(desk),
    ...oversightHandlers(desk, host),
    ...adminHandlers(desk, host),
    ...workstationHandlers(desk, host),
    ...gadgetHandlers(desk, host),

    setPreferences: (change) =>
      desk.remember({ preferences: { ...desk.store.values.preferences, ...change } }),
    showWindow: ({ window }) => host.showWindow(window),
    dismissNotice: ({ noticeId }) => dismissNotices(desk.store, ({ id }) => id === noticeId),

    startDemo: ({ platform, role = 'supervisor' }) =>
      desk.startDemo(() => host.launchSimulator(platform, role), role),
    ringDemo: (input) => desk.demo.ring(desk.online.user.current.id, input),
    setDemoFault: ({ node, fault }) => desk.setDemoFault(node, fault),

    heartbeat: () => undefined,
    quit: () => host.quit(),
    cancelQuit: () => desk.store.set({ quitRequested: false }),
  };
}

/** The door for everything that a window sends: it arrives unknown, and leaves as a result. */
export function createDispatch(desk: Desk, host: HostServices): Dispatch {
  const table = handlers(desk, host);
  return async (name, input) => {
    try {
      if (!isCommandName(name))
        throw new FailureError('invalid-input', 'There is no such command.');
      const parsed = commandSchemas[name].safeParse(input);
      if (!parsed.success) {
        const [issue] = parsed.error.issues;
        const field = issue?.path.join('.') || 'input';
        throw new FailureError('invalid-input', `The ${field} is not valid.`, {
          detail: issue?.message,
        });
      }
      return { ok: true, value: await table[name](parsed.data as never) };
    } catch (error) {
      const failure = toFailure(error);
      // A refusal's text can quote what was sent, such as a call variable.
      const why = failure.kind === 'internal' ? (error as Error).stack : failure.kind;
      host.log(`${String(name).slice(0, 40)} failed: ${why}`);
      return { ok: false, failure };
    } finally {
      // A window should see what a command did before it hears that it is done.
      desk.store.flush();
    }
  };
}

function isCommandName(name: unknown): name is CommandName {
  return typeof name === 'string' && Object.hasOwn(commandSchemas, name);
}

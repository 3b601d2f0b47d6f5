import { FailureError, isFailure } from '@common/failure';
import { fullName, type Agent } from '@common/model/agent';
import { isMonitor, isOnCall, participantAt, type Dialog } from '@common/model/dialog';
import { getDialogs } from '../../finesse/reads';
import { uris } from '../../finesse/uris';
import { postDialog, putDialog } from '../../finesse/writes';
import { isVisibleAt, type Calls } from './calls';
import type { ShiftContext } from '../context';
import type { Teams } from '../teams';

/** What a supervisor does with an agent's call: look, listen, record, barge in, take over. */
export class Monitoring {
  #mayReadAgents = true;

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
    private readonly teams: Teams,
  ) {}

  async readAgentDialogs(agentId: string): Promise<Dialog[] | null> {
    const { extension } = this.teams.require(agentId);
    const dialogs = await this.#dialogsOf(agentId);
    return dialogs && dialogs.filter((dialog) => isVisibleAt(extension, dialog));
  }

  async monitor(agentId: string): Promise<void> {
    const agent = this.teams.require(agentId);
    const { extension: toAddress, state } = agent;
    if (state === 'LOGOUT') throw new FailureError('refused', 'This agent is not signed in.');
    const fields = { requestedAction: 'SILENT_MONITOR', fromAddress: this.#extension, toAddress };
    try {
      await this.calls.request(
        postDialog('monitor', this.#loginId, fields),
        this.calls.appearanceOf(isMonitor),
      );
    } catch (error) {
      // Finesse's refusal is the same for a phone that is set up wrongly and for one that is taken.
      const colleague = isFailure(error, 'refused') && (await this.#whoMonitors(agent));
      if (!colleague) throw error;
      const message = `${colleague} is already monitoring this agent, and only one person can at a time.`;
      throw new FailureError('device-busy', message);
    }
  }

  barge(monitorId: string): Promise<void> {
    const { toAddress } = this.#requireMonitor(monitorId);
    const write = postDialog('barge', this.#loginId, {
      requestedAction: 'BARGE_CALL',
      fromAddress: this.#extension,
      toAddress,
      associatedDialogUri: uris.dialog(monitorId),
    });
    const isJoined = (dialog: Dialog): boolean =>
      !isMonitor(dialog) && isOnCall(participantAt(dialog, toAddress));
    return this.calls.request(write, () => this.calls.all.some(isJoined));
  }

  /** Records the call that this dialog monitors, or else the user's own. */
  startRecording(dialogId: string): Promise<void> {
    const dialog = this.calls.require(dialogId);
    const targetMediaAddress = isMonitor(dialog) ? dialog.toAddress : this.#extension;
    const offer = (): boolean | undefined =>
      this.calls.ownIn(this.calls.get(dialogId))?.actions.includes('START_RECORDING');
    const wasOffered = offer();
    const fields = { requestedAction: 'START_RECORDING', targetMediaAddress };
    // A dialog has no field for recording; the action's withdrawal is the only effect to see.
    return this.calls.request(
      putDialog('record', dialogId, fields),
      () => wasOffered === true && offer() === false,
    );
  }

  dropParticipant(dialogId: string, address: string): Promise<void> {
    this.calls.require(dialogId);
    const fields = { requestedAction: 'PARTICIPANT_DROP', targetMediaAddress: address };
    return this.calls.request(putDialog('drop-participant', dialogId, fields), () => {
      const dialog = this.calls.get(dialogId);
      return !dialog || !isOnCall(participantAt(dialog, address));
    });
  }

  get #extension(): string {
    return this.context.extension;
  }

  get #loginId(): string {
    return this.context.link().loginId;
  }

  /** Null where the server does not show a supervisor an agent's calls. */
  async #dialogsOf(agentId: string): Promise<Dialog[] | null> {
    if (!this.#mayReadAgents) return null;
    try {
      return await getDialogs(this.context.link().rest, agentId, { foreign: true });
    } catch (error) {
      if (!isFailure(error, 'forbidden')) throw error;
      // Asked once only: a server may count each 401 towards locking the account.
      this.#mayReadAgents = false;
      return null;
    }
  }

  /** The name of a colleague who is monitoring this agent, if Finesse shows one. */
  async #whoMonitors({ id, extension }: Agent): Promise<string | undefined> {
    const dialogs = await this.#dialogsOf(id).catch(() => null);
    const address = dialogs?.find(
      (each) => isMonitor(each) && each.toAddress === extension,
    )?.fromAddress;
    if (!address || address === this.#extension) return undefined;
    const colleague = this.context.store.tables.agents
      .all()
      .find((each) => each.extension === address);
    return colleague ? fullName(colleague) : `The supervisor at ${address}`;
  }

  #requireMonitor(dialogId: string): Dialog {
    const dialog = this.calls.require(dialogId);
    if (!isMonitor(dialog)) throw new FailureError('refused', 'Monitor the call first.');
    return dialog;
  }
}

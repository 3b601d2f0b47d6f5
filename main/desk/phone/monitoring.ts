import { FailureError, isFailure } from '@common/failure';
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
    if (!this.#mayReadAgents) return null;
    try {
      const dialogs = await getDialogs(this.context.link().rest, agentId, { foreign: true });
      return dialogs.filter((dialog) => isVisibleAt(extension, dialog));
    } catch (error) {
      if (!isFailure(error, 'forbidden')) throw error;
      // Asked once only: a server may count each 401 towards locking the account.
      this.#mayReadAgents = false;
      return null;
    }
  }

  monitor(agentId: string): Promise<void> {
    const { extension: toAddress, state } = this.teams.require(agentId);
    if (state === 'LOGOUT') throw new FailureError('refused', 'This agent is not signed in.');
    const fields = { requestedAction: 'SILENT_MONITOR', fromAddress: this.#extension, toAddress };
    return this.calls.request(
      postDialog('monitor', this.#loginId, fields),
      this.calls.appearanceOf(isMonitor),
    );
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

  #requireMonitor(dialogId: string): Dialog {
    const dialog = this.calls.require(dialogId);
    if (!isMonitor(dialog)) throw new FailureError('refused', 'Monitor the call first.');
    return dialog;
  }
}

import type { CallControl, Dialog, DialogAction } from '@common/model/dialog';
import { defineStore } from 'pinia';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { offers } from './call';

export type BarControl = Exclude<CallControl, 'CANCEL_SCHEDULED_CALLBACK'>;

const GOALS: Record<CallControl, string> = {
  ANSWER: 'answer the call',
  HOLD: 'hold the call',
  RETRIEVE: 'retrieve the call',
  DROP: 'end the call',
  TRANSFER: 'transfer the call',
  CONFERENCE: 'join the calls',
  ACCEPT: 'accept the outbound call',
  REJECT: 'reject the outbound call',
  CLOSE: 'close the outbound record',
  CANCEL_SCHEDULED_CALLBACK: 'cancel the callback',
};

/** The actions on the user's own calls that need no input, for buttons and shortcuts alike. */
export const useCallControls = defineStore('call-controls', () => {
  const desk = useDesk();
  const requests = useRequests();
  const keyOf = (dialog: Dialog, action: CallControl): string => `${action} ${dialog.id}`;

  return {
    /** The calls on which the user may take this action, oldest first. */
    callsOffering: (action: DialogAction): Dialog[] =>
      [...desk.dialogs.values()].filter((dialog) =>
        offers(dialog, desk.user?.extension ?? '', action),
      ),
    isPending: (dialog: Dialog, action: CallControl): boolean =>
      requests.isPending(keyOf(dialog, action)),
    send: (dialog: Dialog, action: CallControl): Promise<boolean> =>
      requests.send({ key: keyOf(dialog, action), goal: GOALS[action] }, 'controlCall', {
        dialogId: dialog.id,
        action,
      }),
  };
});

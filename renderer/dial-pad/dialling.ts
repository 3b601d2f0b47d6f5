import { Phone, PhoneCall, PhoneForwarded } from '@lucide/vue';
import { computed, type Component, type ComputedRef } from 'vue';
import { useOwnState } from '../agents/own-state';
import { useCallControls } from '../calls/controls';
import { useRequests } from '../state/requests';

/** Something to do with a number. */
export interface DialAction {
  label: string;
  icon: Component;
  obstacle?: string;
  pending: boolean;
  run(number: string): Promise<boolean>;
}

/** Call, or during a call whichever of Consult and Direct transfer it offers. Never empty. */
export function useDialActions(): ComputedRef<DialAction[]> {
  const own = useOwnState();
  const controls = useCallControls();
  const requests = useRequests();

  function onCall(
    command: 'consult' | 'transferTo',
    dialogId: string,
    verb: string,
  ): Pick<DialAction, 'pending' | 'run'> {
    return {
      pending: requests.isPending(command),
      run: (number) =>
        requests.send({ key: command, goal: `${verb} ${number}` }, command, { dialogId, number }),
    };
  }

  return computed(() => {
    const actions: DialAction[] = [];
    const [consultable] = controls.callsOffering('CONSULT_CALL');
    const [transferable] = controls.callsOffering('TRANSFER_SST');
    if (consultable)
      actions.push({
        label: 'Consult',
        icon: PhoneCall,
        ...onCall('consult', consultable.id, 'consult'),
      });
    if (transferable)
      actions.push({
        label: 'Direct transfer',
        icon: PhoneForwarded,
        ...onCall('transferTo', transferable.id, 'transfer to'),
      });
    if (actions.length > 0) return actions;

    return [
      {
        label: 'Call',
        icon: Phone,
        obstacle: own.onCall ? 'To add a call, you must be talking on just one.' : undefined,
        pending: requests.isPending('makeCall'),
        run: (number) =>
          requests.send({ key: 'makeCall', goal: `call ${number}` }, 'makeCall', { number }),
      },
    ];
  });
}

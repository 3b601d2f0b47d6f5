import { hasPrefix, takesPrefix } from '@common/outside-line';
import { writeNumber, type PhoneNumber } from '@common/phone-number';
import { Phone, PhoneCall, PhoneForwarded } from '@lucide/vue';
import { computed, type Component, type ComputedRef } from 'vue';
import { useOwnState } from '../agents/own-state';
import { useCallControls } from '../calls/controls';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

/** Something to do with a number. */
export interface DialAction {
  label: string;
  icon: Component;
  pending: boolean;
  obstacleTo(target: PhoneNumber | null): string | null;
  /** `target` is dialled as it is: see `asDialled`. */
  run(target: PhoneNumber): Promise<boolean>;
}

/** With the outside-line prefix if the number takes one: by default, unless it has it already. */
export function asDialled(
  target: PhoneNumber,
  withPrefix = !hasPrefix(target.number, useDesk().dialling),
): PhoneNumber {
  const { dialling } = useDesk();
  if (!withPrefix || !takesPrefix(target.number, dialling)) return target;
  return { ...target, number: dialling.outsidePrefix + target.number };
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
      run(target) {
        const number = writeNumber(target);
        return requests.send({ key: command, goal: `${verb} ${number}` }, command, {
          dialogId,
          number,
        });
      },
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
        obstacleTo: () => null,
        ...onCall('consult', consultable.id, 'consult'),
      });
    if (transferable)
      actions.push({
        label: 'Direct transfer',
        icon: PhoneForwarded,
        obstacleTo: (target) =>
          target?.extension ? 'To reach an extension, consult first and then transfer.' : null,
        ...onCall('transferTo', transferable.id, 'transfer to'),
      });
    if (actions.length > 0) return actions;

    return [
      {
        label: 'Call',
        icon: Phone,
        obstacleTo: () => (own.onCall ? 'To add a call, you must be talking on just one.' : null),
        pending: requests.isPending('makeCall'),
        run(target) {
          const number = writeNumber(target);
          return requests.send({ key: 'makeCall', goal: `call ${number}` }, 'makeCall', { number });
        },
      },
    ];
  });
}

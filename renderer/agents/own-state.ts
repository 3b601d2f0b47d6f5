import type { CommandInput } from '@common/commands';
import { isOnCall, participantAt } from '@common/model/dialog';
import { awaitingWrapUpReason } from '@common/wrap-up';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useCallData } from '../calls/call-data';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const KEY = 'own-state';

/** The user's own state changes, which are asked for from several places but one at a time. */
export const useOwnState = defineStore('own-state', () => {
  const desk = useDesk();
  const requests = useRequests();
  const callData = useCallData();

  const onCall = computed(() =>
    [...desk.dialogs.values()].some((dialog) =>
      isOnCall(participantAt(dialog, desk.user?.extension ?? '')),
    ),
  );

  const pending = computed(() => requests.isPending(KEY));
  const owesWrapUpReason = computed(
    () =>
      desk.user !== null &&
      awaitingWrapUpReason(desk.user, [...desk.dialogs.values()], desk.wrapUpReasons).length > 0,
  );
  const obstacle = computed(() => {
    if (desk.offline) return desk.offline;
    if (pending.value) return 'Waiting for Finesse to confirm your last change.';
    return owesWrapUpReason.value ? 'Choose a wrap-up reason first.' : null;
  });

  /** A change of state ends wrap-up, so it must not overtake a reason that is being saved. */
  async function setState(goal: string, input: CommandInput<'setState'>): Promise<boolean> {
    return (await callData.allSaved()) && requests.send({ key: KEY, goal }, 'setState', input);
  }

  return {
    /** Whether the state menu is open: a shortcut opens it to ask for a reason. */
    menuOpen: ref(false),
    onCall,
    owesWrapUpReason,
    pending,
    obstacle,
    signOutObstacle: computed(
      () => obstacle.value ?? (onCall.value ? 'End your call first.' : null),
    ),
    goReady: () => setState('go Ready', { state: 'READY' }),
    goNotReady: (reasonId?: string) => setState('go Not ready', { state: 'NOT_READY', reasonId }),
    signOut: (reasonId?: string) =>
      requests.send({ key: KEY, goal: 'sign out' }, 'signOut', { reasonId }),
  };
});

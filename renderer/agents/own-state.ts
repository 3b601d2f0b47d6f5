import { isOnCall, participantAt } from '@common/model/dialog';
import { awaitingWrapUpReason } from '@common/wrap-up';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const KEY = 'own-state';

/** The user's own state changes, which are asked for from several places but one at a time. */
export const useOwnState = defineStore('own-state', () => {
  const desk = useDesk();
  const requests = useRequests();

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
    goReady: () => requests.send({ key: KEY, goal: 'go Ready' }, 'setState', { state: 'READY' }),
    goNotReady: (reasonId?: string) =>
      requests.send({ key: KEY, goal: 'go Not ready' }, 'setState', {
        state: 'NOT_READY',
        reasonId,
      }),
    signOut: (reasonId?: string) =>
      requests.send({ key: KEY, goal: 'sign out' }, 'signOut', { reasonId }),
  };
});

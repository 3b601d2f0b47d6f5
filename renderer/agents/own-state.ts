import { isOnCall, participantAt } from '@common/model/dialog';
import { defineStore } from 'pinia';
import { computed } from 'vue';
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
  const obstacle = computed(
    () =>
      desk.offline ?? (pending.value ? 'Waiting for Finesse to confirm your last change.' : null),
  );

  return {
    onCall,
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

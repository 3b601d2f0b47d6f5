import { stateLabel } from '@common/state-groups';
import { computed, watch } from 'vue';
import { stateNote } from '../agents/states';
import { PHASE_LABELS, phaseOf } from '../calls/call';
import { ownCallParties } from '../calls/party-names';
import { useOffers } from '../ringing/offers';
import { useDesk } from '../state/desk';
import { useSpeech } from './speech';

/** Says what happens to the user's own calls, tasks and state. No sentence holds a timer. */
export function useOwnNews(): void {
  const desk = useDesk();
  const { say } = useSpeech();

  watch(useOffers(), (offers, before) => {
    for (const [tag, { title, body }] of offers)
      if (!before.has(tag)) say(`${title}: ${body}`, { urgent: true });
  });

  const calls = computed(() => {
    const extension = desk.user?.extension ?? '';
    return [...desk.dialogs.values()].map((dialog) => ({
      id: dialog.id,
      phase: phaseOf(dialog, extension),
      parties: ownCallParties(dialog, extension) || 'unknown number',
    }));
  });
  watch(calls, (now, before) => {
    for (const { id, phase, parties } of now) {
      const isOffer = phase === 'ringing' || phase === 'preview';
      if (!isOffer && !before.some((call) => call.id === id && call.phase === phase))
        say(`${PHASE_LABELS[phase]}: ${parties}`);
    }
    for (const { id, phase, parties } of before)
      if (phase !== 'ended' && !now.some((call) => call.id === id))
        say(`${PHASE_LABELS.ended}: ${parties}`);
  });

  // During a call the state follows the call, which has been said.
  const state = computed(() =>
    desk.user && desk.dialogs.size === 0
      ? [stateLabel(desk.user.state), stateNote(desk.user, desk.platform)].filter(Boolean)
      : [],
  );
  watch(
    () => state.value.join(', '),
    (words) => words && say(`My state: ${words}`),
  );
}

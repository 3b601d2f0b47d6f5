import { computed, type ComputedRef } from 'vue';
import { otherParties, PHASE_LABELS, phaseOf } from '../calls/call';
import { headlineOf } from '../calls/call-layout';
import { partyNames } from '../calls/party-names';
import type { ScreenId } from '../shell/screens';
import { useDesk } from '../state/desk';

export interface Offer {
  title: string;
  body: string;
  screen: ScreenId;
}

/** The calls and tasks that wait for the user's answer, each under a lasting tag. */
export function useOffers(): ComputedRef<Map<string, Offer>> {
  const desk = useDesk();

  return computed(() => {
    const extension = desk.user?.extension ?? '';
    const offers = new Map<string, Offer>();
    for (const call of desk.dialogs.values()) {
      const phase = phaseOf(call, extension);
      if (phase !== 'ringing' && phase !== 'preview') continue;
      const caller = partyNames(otherParties(call, extension));
      const facts = [headlineOf(call, desk.layouts), caller, call.queueName];
      const body = facts.filter(Boolean).join(' · ');
      // One tag for all, because a transferred call can arrive as two dialogs.
      offers.set('call', { title: PHASE_LABELS[phase], body, screen: 'phone' });
    }
    for (const task of desk.tasks.values()) {
      if (task.state !== 'OFFERED') continue;
      const [title, body] = [`${task.mediaType} offered`, headlineOf(task, desk.layouts)];
      offers.set(`task ${task.id}`, { title, body, screen: 'channels' });
    }
    return offers;
  });
}

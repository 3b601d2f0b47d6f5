import { useEventListener } from '@vueuse/core';
import { computed, onScopeDispose, watch } from 'vue';
import { otherParties, phaseOf } from '../calls/call';
import { headlineOf } from '../calls/call-layout';
import { partyNames } from '../calls/party-names';
import { useScreens, type ScreenId } from '../shell/screens';
import { showWindow } from '../shell/windows';
import { useDesk } from '../state/desk';
import { startRingTone } from './ring-tone';

interface Offer {
  title: string;
  lines: string[];
  screen: ScreenId;
}

/**
 * Announces incoming calls and offered tasks. It rests on patches and microtasks alone, which
 * carry on while the window is minimised.
 */
export function useRinging(): void {
  const desk = useDesk();
  const screens = useScreens();
  const shown = new Map<string, Notification>();

  const offers = computed(() => {
    const extension = desk.user?.extension ?? '';
    const all = new Map<string, Offer>();
    for (const call of desk.dialogs.values()) {
      const phase = phaseOf(call, extension);
      if (phase !== 'ringing' && phase !== 'preview') continue;
      // One tag for all, because a transferred call can arrive as two dialogs.
      all.set('call', {
        title: phase === 'ringing' ? 'Incoming call' : 'Outbound preview',
        lines: [
          headlineOf(call, desk.layouts),
          partyNames(otherParties(call, extension)),
          call.queueName,
        ],
        screen: 'phone',
      });
    }
    for (const task of desk.tasks.values()) {
      if (task.state !== 'OFFERED') continue;
      const lines = [headlineOf(task, desk.layouts)];
      all.set(`task ${task.id}`, { title: `${task.mediaType} offered`, lines, screen: 'channels' });
    }
    return all;
  });

  function notify(tag: string, { title, lines, screen }: Offer): Notification {
    const body = lines.filter(Boolean).join(' · ');
    const notification = new Notification(title, {
      tag,
      body,
      requireInteraction: true,
      silent: true,
    });
    notification.onclick = () => {
      screens.open(screen);
      showWindow('main');
    };
    return notification;
  }

  function showOnly(wanted: Map<string, Offer>): void {
    for (const [tag, notification] of shown) {
      if (wanted.has(tag)) continue;
      notification.close();
      shown.delete(tag);
    }
    if (Notification.permission !== 'granted') return;
    for (const [tag, offer] of wanted) if (!shown.has(tag)) shown.set(tag, notify(tag, offer));
  }

  const closeAll = (): void => showOnly(new Map());
  watch(offers, showOnly, { immediate: true });
  useEventListener('pagehide', closeAll);
  onScopeDispose(closeAll);

  watch(
    // In an outage nothing would tell us that the ringing has stopped.
    () => desk.preferences.ring && offers.value.size > 0 && !desk.offline,
    (rings, _, onCleanup) => rings && onCleanup(startRingTone()),
    { immediate: true },
  );
}

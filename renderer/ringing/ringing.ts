import { useEventListener } from '@vueuse/core';
import { onScopeDispose, watch } from 'vue';
import { useScreens } from '../shell/screens';
import { showWindow } from '../shell/windows';
import { useDesk } from '../state/desk';
import { useOffers, type Offer } from './offers';
import { startRingTone } from './ring-tone';

/**
 * Announces incoming calls and offered tasks. It rests on patches and microtasks alone, which
 * carry on while the window is minimised.
 */
export function useRinging(): void {
  const desk = useDesk();
  const screens = useScreens();
  const shown = new Map<string, Notification>();
  const offers = useOffers();

  function notify(tag: string, { title, body, screen }: Offer): Notification {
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

import { byUrgency } from '@common/model/alert';
import { useThrottleFn } from '@vueuse/core';
import { onScopeDispose } from 'vue';
import { useScreens } from '../shell/screens';
import { showWindow } from '../shell/windows';
import { useSpeech } from '../speech/speech';
import { useDesk } from '../state/desk';
import { playChime } from './chime';

/** Alerts that come closer together than this share one notification and one sound. */
const QUIET_MS = 5000;

/** Speaks, notifies and sounds for new alerts. The first is announced from its patch, with no timer to stall. */
export function useAnnouncing(): void {
  const desk = useDesk();
  const screens = useScreens();
  const speech = useSpeech();
  const dueIds = new Set<string>();
  let shown: Notification | undefined;

  function notify(isReminder: boolean, body: string): void {
    shown?.close();
    shown = new Notification(isReminder ? 'Reminder' : 'Needs attention', { body, silent: true });
    shown.onclick = () => {
      if (!isReminder) screens.open('floor');
      showWindow('main');
    };
  }

  function announce(): void {
    const due = [...dueIds].flatMap((id) => desk.alerts.get(id) ?? []);
    const [worst, ...others] = due.filter((alert) => alert.announce).sort(byUrgency);
    dueIds.clear();
    if (!worst) return;
    const isReminder = worst.kind === 'reminder';
    const body = others.length > 0 ? `${worst.message}, and ${others.length} more` : worst.message;
    // A reminder's message box speaks for itself.
    if (!isReminder) speech.say(`Needs attention: ${body}`);
    if (desk.preferences.alertSound) playChime();
    if (desk.preferences.alertNotifications && Notification.permission === 'granted')
      notify(isReminder, body);
  }
  const announceSoon = useThrottleFn(announce, QUIET_MS, true);

  const stop = desk.observeAlerts((changes) => {
    for (const { before, after } of changes ?? [])
      if (after?.announce && !before?.announce) dueIds.add(after.id);
    if (dueIds.size > 0) void announceSoon();
  });

  onScopeDispose(() => {
    stop();
    shown?.close();
  });
}

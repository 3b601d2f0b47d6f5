import { byUrgency, type Alert } from '@common/model/alert';
import { useThrottleFn } from '@vueuse/core';
import { defineStore } from 'pinia';
import { onScopeDispose, ref, shallowRef } from 'vue';
import { SortedList } from '../floor/sorted-list';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

/** A large floor can have thousands of alerts, and nobody works through more than these. */
const MOST_LISTED = 30;
const SHOW_EVERY_MS = 500;

const inOrder = (a: Alert, b: Alert): number =>
  byUrgency(a, b) || (a.id < b.id ? -1 : Number(a.id > b.id));

/** The most urgent alerts, kept in order one change at a time. */
export const useAttention = defineStore('attention', () => {
  const desk = useDesk();
  const requests = useRequests();
  const lists = {
    awake: new SortedList<Alert>([], inOrder),
    snoozed: new SortedList<Alert>([], inOrder),
  };

  const first = shallowRef<Alert[]>([]);
  const count = ref(0);
  const snoozed = shallowRef<Alert[]>([]);
  const snoozedCount = ref(0);
  /** The user's own, which is shown on every screen and not among the rest. */
  const reminder = shallowRef<Alert | null>(null);

  function file(alert: Alert | undefined, isPresent: boolean): void {
    if (!alert) return;
    const isAwake = alert.snoozedUntil === null;
    const list = isAwake ? lists.awake : lists.snoozed;
    if (alert.kind === 'reminder') reminder.value = isPresent && isAwake ? alert : null;
    else if (isPresent) list.replace(undefined, alert);
    else list.replace(alert, undefined);
  }

  function show(): void {
    first.value = lists.awake.items.slice(0, MOST_LISTED);
    count.value = lists.awake.items.length;
    snoozed.value = lists.snoozed.items.slice(0, MOST_LISTED);
    snoozedCount.value = lists.snoozed.items.length;
  }
  const showSoon = useThrottleFn(show, SHOW_EVERY_MS, true);

  function rebuild(): void {
    for (const { items } of Object.values(lists)) items.length = 0;
    reminder.value = null;
    for (const alert of desk.alerts.values()) file(alert, true);
    show();
  }

  rebuild();
  onScopeDispose(
    desk.observeAlerts((changes) => {
      if (!changes) return rebuild();
      for (const { before, after } of changes) {
        file(before, false);
        file(after, true);
      }
      void showSoon();
    }),
  );

  /** Nought minutes ends a snooze. */
  function snooze({ id }: Alert, minutes: number): void {
    const request = { key: `snooze ${id}`, goal: 'snooze the alert' };
    void requests.send(request, 'snoozeAlert', { alertId: id, minutes });
  }

  return { first, count, snoozed, snoozedCount, reminder, snooze };
});

// A `tel:` link fills the dial pad. Any web page can make one, so only the user ever dials it.
import { watch } from 'vue';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';

/** Held from the click on another screen until the Phone has opened. */
let numberToEdit = '';

export function editInDialPad(number: string): void {
  numberToEdit = number;
  useScreens().open('phone');
}

export function openPhoneForLinks(): void {
  const desk = useDesk();
  const screens = useScreens();
  watch(
    () => desk.workstation.linkedNumber,
    (number) => number && screens.open('phone'),
    { immediate: true },
  );
}

export function takeLinkedNumbers(take: (number: string) => void): void {
  const desk = useDesk();
  take(numberToEdit);
  numberToEdit = '';
  watch(
    () => desk.workstation.linkedNumber,
    (number) => {
      if (!number) return;
      take(number);
      void window.floorwatch.run('clearLinkedNumber', {});
    },
    { immediate: true },
  );
}

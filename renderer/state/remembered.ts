import type { CommandInput, Preferences } from '@common/commands';
import type { AlertRule } from '@common/model/alert';
import type { Views } from '@common/views';
import { computed, shallowRef, type Ref } from 'vue';
import { useDesk } from './desk';
import { useRequests } from './requests';

type Setter = 'setViews' | 'setPreferences' | 'setAlertRules';

let saves = 0;

/**
 * A setting that main keeps. A change shows at once, so that a second can build on it, and each is
 * sent. Only the main window changes these, so its copy is the newest.
 */
function useRemembered<Value, Name extends Setter>(
  stored: () => Value,
  name: Name,
  toInput: (value: Value) => CommandInput<Name>,
): Ref<Value> {
  const requests = useRequests();
  const current = shallowRef(stored());
  return computed({
    get: () => current.value,
    async set(value: Value) {
      current.value = value;
      await requests.send(
        { key: `save ${++saves}`, goal: 'save the setting' },
        name,
        toInput(value),
      );
      // Main may have refused it, or put the site's preset in place of our defaults.
      if (current.value === value) current.value = stored();
    },
  });
}

export function useRememberedView<Name extends keyof Views>(name: Name): Ref<Views[Name]> {
  const desk = useDesk();
  return useRemembered(
    () => desk.views[name],
    'setViews',
    (view) => ({ [name]: view }),
  );
}

export function usePreference<Name extends keyof Preferences>(name: Name): Ref<Preferences[Name]> {
  const desk = useDesk();
  return useRemembered(
    () => desk.preferences[name],
    'setPreferences',
    (value) => ({ [name]: value }),
  );
}

export function useAlertRules(): Ref<AlertRule[]> {
  const desk = useDesk();
  return useRemembered(
    () => desk.alertRules,
    'setAlertRules',
    (rules) => ({ rules }),
  );
}

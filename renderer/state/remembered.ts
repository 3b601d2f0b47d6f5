import type { CommandInput, Preferences } from '@common/commands';
import type { AlertRule } from '@common/model/alert';
import type { Views } from '@common/views';
import { computed, shallowRef, type Ref } from 'vue';
import { useDesk } from './desk';
import { useRequests } from './requests';

type Setter = 'setViews' | 'setPreferences' | 'setAlertRules';

let saves = 0;

/**
 * A setting that main keeps, and that another window may change too. A change shows at once, so
 * that a second can build on it. It is sent with the value that it replaces, for main to merge.
 */
function useRemembered<Value, Name extends Setter>(
  stored: () => Value,
  name: Name,
  toInput: (value: Value, before: Value) => CommandInput<Name>,
): Ref<Value> {
  const requests = useRequests();
  const unconfirmed: Ref<{ chosen: Value } | null> = shallowRef(null);
  const current = computed({
    get: (): Value => (unconfirmed.value ? unconfirmed.value.chosen : stored()),
    async set(value: Value) {
      const input = toInput(value, current.value);
      const change = (unconfirmed.value = { chosen: value });
      await requests.send({ key: `save ${++saves}`, goal: 'save the setting' }, name, input);
      if (unconfirmed.value === change) unconfirmed.value = null;
    },
  });
  return current;
}

export function useRememberedView<Name extends keyof Views>(name: Name): Ref<Views[Name]> {
  const desk = useDesk();
  return useRemembered(
    () => desk.views[name],
    'setViews',
    (view, before) => ({ [name]: view, before: { [name]: before } }),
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
    (rules, before) => ({ rules, before }),
  );
}

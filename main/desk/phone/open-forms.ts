import type { CommandInput } from '@common/commands';
import type { OpenForms } from '@common/model/open-forms';
import type { Store } from '../store';

export function keepTeamMessageForm(
  store: Store,
  { form }: CommandInput<'keepTeamMessageForm'>,
): void {
  keep(store, { teamMessage: form });
}

export function keepCallbackForm(store: Store, { form }: CommandInput<'keepCallbackForm'>): void {
  if (!form) return keep(store, { callback: undefined });
  const { dialogId, ...typed } = form;
  const kept = store.values.openForms.callback?.dialog;
  const dialog = kept?.id === dialogId ? kept : store.tables.dialogs.get(dialogId);
  if (dialog) keep(store, { callback: { dialog, ...typed } });
}

function keep(store: Store, change: OpenForms): void {
  // A key that arrives after the sign-out must not be shown to the next user.
  if (store.values.session.phase !== 'signed-in') return;
  store.set({ openForms: { ...store.values.openForms, ...change } });
}

import type { Dialog } from '@common/model/dialog';

interface Survivor {
  before: Dialog;
  /** Values that the server has lost, by name. Undefined until it has sent the dialog again. */
  lost?: Map<string, string>;
}

/** After a failover a dialog can come back with blank variables, and on CCX with no call type. */
export class Survivors {
  #byId = new Map<string, Survivor>();

  reset(dialogs: Dialog[]): void {
    this.#byId = new Map(dialogs.map((before) => [before.id, { before }]));
  }

  /** The dialog with its last known values wherever the server has none. */
  restore(dialog: Dialog): Dialog {
    const survivor = this.#byId.get(dialog.id);
    if (!survivor) return dialog;
    const { before } = survivor;
    const sent = valuesOf(dialog);
    // The blanking can come a moment after the reconnect, with our sign-in on the new node.
    if (!sent.size || before.variablesAreLastKnown) survivor.lost ??= valuesOf(before);
    else if (!survivor.lost) survivor.before = { ...dialog, callType: before.callType };
    for (const name of sent.keys()) survivor.lost?.delete(name);

    const typed = { ...dialog, callType: dialog.callType || before.callType };
    if (!survivor.lost?.size) return typed;
    const blanks = dialog.variables.map(({ name, value }): [string, string] => [name, value]);
    const values = new Map([...blanks, ...survivor.lost]);
    const variables = [...values].map(([name, value]) => ({ name, value }));
    return { ...typed, variables, variablesAreLastKnown: true };
  }

  /** The user is writing this variable, so a blank from the server will be theirs. */
  forget(id: string, name: string): void {
    const survivor = this.#byId.get(id);
    if (!survivor) return;
    const variables = survivor.before.variables.filter((variable) => variable.name !== name);
    survivor.before = { ...survivor.before, variables };
    survivor.lost?.delete(name);
  }
}

function valuesOf({ variables }: Dialog): Map<string, string> {
  return new Map(variables.filter(({ value }) => value).map(({ name, value }) => [name, value]));
}

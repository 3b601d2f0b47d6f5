import { FailureError } from '@common/failure';
import { isMonitor, isOnCall, participantAt } from '@common/model/dialog';
import type { Dialog, Participant } from '@common/model/dialog';
import type { Notification } from '../connection/notifications';
import { getDialogs } from '../finesse/reads';
import type { Write } from '../finesse/rest';
import { sameUri, uris } from '../finesse/uris';
import { putDialog } from '../finesse/writes';
import type { ShiftContext } from './context';
import { Freshness } from './freshness';

type Control = 'ANSWER' | 'HOLD' | 'RETRIEVE' | 'DROP';

const EFFECTS: Record<Control, (own: Participant | undefined) => boolean> = {
  ANSWER: (own) => own?.state === 'ACTIVE',
  HOLD: (own) => own?.state === 'HELD',
  RETRIEVE: (own) => own?.state === 'ACTIVE',
  DROP: (own) => !isOnCall(own),
};

/** Finesse sends a monitor dialog to the monitored agent too, who must never learn of it. */
export function isVisibleAt(extension: string, dialog: Dialog): boolean {
  return !isMonitor(dialog) || dialog.fromAddress === extension;
}

/** The user's own dialogs, and the controls that any call has. */
export class Calls {
  readonly #freshness = new Freshness();
  /** Calls that lived through a reconnect, whose variables the server may have lost. */
  #survivors = new Set<string>();

  constructor(
    private readonly context: ShiftContext,
    private readonly onChange: () => void,
  ) {}

  get all(): Dialog[] {
    return this.context.store.tables.dialogs.all();
  }

  get(id: string): Dialog | undefined {
    return this.context.store.tables.dialogs.get(id);
  }

  require(id: string): Dialog {
    const dialog = this.get(id);
    if (!dialog) throw new FailureError('not-found', 'This call has already ended.');
    return dialog;
  }

  /** The user's own participant. */
  ownIn(dialog: Dialog | undefined): Participant | undefined {
    return dialog && participantAt(dialog, this.#extension);
  }

  load(): Promise<void> {
    this.#freshness.reset();
    this.#survivors = new Set(this.all.map(({ id }) => id));
    return this.#read();
  }

  notified({ node, event, data }: Notification): void {
    if (data.kind !== 'dialogs' || !sameUri(node, this.#node)) return;
    for (const dialog of data.dialogs) {
      // A DELETE can show any state, even ALERTING; a POST can come twice.
      if (event === 'DELETE') {
        this.#freshness.admitEvent(dialog.id);
        this.context.store.tables.dialogs.remove(dialog.id);
      } else if (this.#freshness.admitEvent(dialog.id, this.#changeTime(dialog))) {
        this.#put(dialog);
      }
    }
    this.onChange();
  }

  control(dialogId: string, action: Control): Promise<void> {
    this.require(dialogId);
    const fields = { requestedAction: action, targetMediaAddress: this.#extension };
    return this.request(putDialog('call', dialogId, fields), () =>
      EFFECTS[action](this.ownIn(this.get(dialogId))),
    );
  }

  request(write: Write, tookEffect: () => boolean): Promise<void> {
    const readBack = (): Promise<void> => this.#read();
    return this.context.commands.run({ write, subject: this.#node, tookEffect, readBack });
  }

  get #node(): string {
    return uris.userDialogs(this.context.link().loginId);
  }

  get #extension(): string {
    return this.context.extension || (this.context.store.values.user?.extension ?? '');
  }

  /** Other parties come and go, so only our own participant's time never moves backwards. */
  #changeTime(dialog: Dialog): number | null {
    return this.ownIn(dialog)?.stateChangeTime ?? null;
  }

  async #read(): Promise<void> {
    const { rest, loginId } = this.context.link();
    const begun = this.#freshness.beginRead();
    const dialogs = await getDialogs(rest, loginId);
    for (const dialog of dialogs) {
      if (this.#freshness.admitRead(dialog.id, begun, this.#changeTime(dialog))) this.#put(dialog);
    }
    for (const { id } of this.all) {
      const isGone = !dialogs.some((dialog) => dialog.id === id);
      if (isGone && this.#freshness.admitRead(id, begun)) {
        this.context.store.tables.dialogs.remove(id);
      }
    }
    this.onChange();
  }

  #put(dialog: Dialog): void {
    const known = this.#survivors.has(dialog.id) ? this.get(dialog.id) : undefined;
    const whole = known ? withWhatWasLost(dialog, known) : dialog;
    if (isVisibleAt(this.#extension, whole)) this.context.store.tables.dialogs.put(whole);
  }
}

/** After a failover a call can come back with blank variables, and on CCX with no call type. */
function withWhatWasLost(dialog: Dialog, known: Dialog): Dialog {
  const hasValues = ({ variables }: Dialog): boolean => variables.some(({ value }) => value);
  const typed = { ...dialog, callType: dialog.callType || known.callType };
  if (hasValues(dialog) || !hasValues(known)) return typed;
  return { ...typed, variables: known.variables, variablesAreLastKnown: true };
}

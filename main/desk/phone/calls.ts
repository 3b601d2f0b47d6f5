import { EventEmitter } from 'node:events';
import { FailureError } from '@common/failure';
import { isMonitor, participantAt, type Dialog, type Participant } from '@common/model/dialog';
import type { DialledExtension } from '@common/model/phone';
import type { Element } from '@xmpp/xml';
import type { Notification } from '../../connection/notifications';
import { sourceOf } from '../../finesse/read-dialog';
import { getDialogs } from '../../finesse/reads';
import type { Write } from '../../finesse/rest';
import { sameUri, uris } from '../../finesse/uris';
import type { ShiftContext } from '../context';
import { DialogList } from '../dialog-list';

/** Finesse sends a monitor dialog to the monitored agent too, who must never learn of it. */
export function isVisibleAt(extension: string, dialog: Dialog): boolean {
  return !isMonitor(dialog) || dialog.fromAddress === extension;
}

interface Events {
  changed: [dialog: Dialog, source: Element | undefined];
  ended: [dialog: Dialog, source: Element | undefined];
  extensionDialled: [extension: DialledExtension];
}

/** The user's own voice dialogs. */
export class Calls extends EventEmitter<Events> {
  readonly #list: DialogList;

  constructor(private readonly context: ShiftContext) {
    super();
    this.#list = new DialogList(context.store.tables.dialogs, {
      serverNow: context.serverNow,
      // Other parties come and go, so only our own participant's time will do.
      changeTime: (dialog) => this.ownIn(dialog)?.stateChangeTime ?? null,
      isVisible: (dialog) => isVisibleAt(this.extension, dialog),
      changed: (shown, received) => this.emit('changed', shown, sourceOf(received)),
      ended: (shown, received) => this.emit('ended', shown, sourceOf(received)),
    });
  }

  get all(): Dialog[] {
    return this.context.store.tables.dialogs.all();
  }

  get extension(): string {
    return this.context.extension || (this.context.store.values.user?.extension ?? '');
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
    return dialog && participantAt(dialog, this.extension);
  }

  /**
   * A transfer that completes while our phone rings comes as a second ringing dialog, and the first
   * is then deleted. This finds that first one.
   */
  replacedBy(dialog: Dialog): Dialog | undefined {
    const isRinging = (each: Dialog): boolean => this.ownIn(each)?.state === 'ALERTING';
    return this.all.find(
      (earlier) =>
        earlier.id !== dialog.id &&
        isRinging(earlier) &&
        isRinging(dialog) &&
        (dialog.state === 'ACTIVE' || dialog.fromAddress === earlier.fromAddress),
    );
  }

  /** A nailed mobile agent's own phone is rung from their own extension. */
  isSetUpCall(dialog: Dialog): boolean {
    const isRinging = this.ownIn(dialog)?.state === 'ALERTING';
    return (
      isRinging && dialog.fromAddress === this.extension && !dialog.callType.endsWith('PREVIEW')
    );
  }

  overwriting(dialogId: string, variable: string): void {
    this.#list.survivors.forget(dialogId, variable);
  }

  load(): Promise<void> {
    this.#list.relink();
    return this.#read();
  }

  notified({ node, event, data }: Notification): void {
    if (data.kind === 'dialogs' && sameUri(node, this.#node)) this.#list.apply(event, data.dialogs);
  }

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    return sameUri(node, this.#node) ? () => this.#read() : undefined;
  }

  /** The effect of a request that starts a call: a dialog of this kind, which is not here yet. */
  appearanceOf(isWanted: (dialog: Dialog) => boolean): () => boolean {
    const known = new Set(this.all.map(({ id }) => id));
    return () => this.all.some((dialog) => !known.has(dialog.id) && isWanted(dialog));
  }

  /** A request with no `tookEffect` leaves no trace in the dialog. */
  request(write: Write, tookEffect?: () => boolean): Promise<void> {
    const readBack = (): Promise<void> => this.#read();
    return this.context.commands.run({ write, subject: this.#node, tookEffect, readBack });
  }

  get #node(): string {
    return uris.userDialogs(this.context.link().loginId);
  }

  #read(): Promise<void> {
    const { rest, loginId } = this.context.link();
    return this.#list.read(() => getDialogs(rest, loginId));
  }
}

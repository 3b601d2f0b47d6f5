import { isMonitor, isOnCall, otherParty, type Dialog } from '@common/model/dialog';
import type { DialledExtension, RecentCall } from '@common/model/phone';
import { takesPrefix, withoutPrefix } from '@common/outside-line';
import { lastSeenAt, type ShiftContext } from '../context';
import type { Calls } from './calls';

const KEPT = 100;
/** The consultation ends, and the call that it was about arrives, within this time. */
const HANDOVER_MS = 1_000;
const DIALLING = ['INITIATING', 'INITIATED'];

type Underway = Omit<RecentCall, 'endedAt'> & { isListed: boolean };

/** Lists each call once, although a transfer makes several dialogs of it. */
export function listRecentCalls(context: ShiftContext, calls: Calls): void {
  const recent = new RecentCalls(context, calls);
  calls
    .on('changed', (dialog) => recent.changed(dialog))
    .on('extensionDialled', (extension) => recent.extensionDialled(extension))
    .on('ended', (dialog) => recent.ended(dialog));
}

class RecentCalls {
  /** By dialog id. Two dialogs of one call share an entry. */
  readonly #underway = new Map<string, Underway>();

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
  ) {}

  changed(dialog: Dialog): void {
    // Listening in, and looking at a dialler's preview, are not calls.
    if (isMonitor(dialog) || dialog.callType.endsWith('PREVIEW')) return;
    const own = this.calls.ownIn(dialog);
    const changedAt = own?.stateChangeTime ?? this.context.serverNow();
    // Listed at hang-up, since wrap-up can go on for minutes.
    if (!isOnCall(own)) return this.ended(dialog, changedAt);

    const call = this.#underway.get(dialog.id) ?? this.#started(dialog);
    this.#underway.set(dialog.id, call);
    if (!call.number) Object.assign(call, this.#partyOf(dialog, call.direction === 'outgoing'));
    if (own.state === 'ACTIVE' || own.state === 'HELD') call.answeredAt ??= changedAt;
  }

  extensionDialled({ dialogId, digits }: DialledExtension): void {
    const call = this.#underway.get(dialogId);
    if (call) call.extension = digits;
  }

  #started(dialog: Dialog): Underway {
    const { calls } = this;
    const own = calls.ownIn(dialog);
    // The addresses alone can mislead: a caller may show this very extension, or none.
    const isOutgoing =
      own?.state !== 'ALERTING' &&
      (dialog.fromAddress === calls.extension || DIALLING.includes(own?.state ?? ''));
    const party = this.#partyOf(dialog, isOutgoing);
    const earlier = this.#underway.get(calls.replacedBy(dialog)?.id ?? dialog.secondaryId);
    const continued = earlier ?? this.#reopenFor(dialog);
    if (continued?.direction === 'outgoing') return continued;
    // The original caller is who the user will look for, not the colleague who handed them on.
    if (continued) return Object.assign(continued, party);

    const isConsultation =
      isOutgoing &&
      calls.all.some((other) => other.id !== dialog.id && isOnCall(calls.ownIn(other)));
    const isSetUpCall = !!this.context.store.values.user?.mobileAgent && calls.isSetUpCall(dialog);
    return {
      id: dialog.id,
      direction: isOutgoing ? 'outgoing' : 'incoming',
      ...party,
      startedAt: own?.startTime ?? this.context.serverNow(),
      answeredAt: null,
      isListed: !isConsultation && !isSetUpCall,
    };
  }

  #partyOf(dialog: Dialog, isOutgoing: boolean): Pick<RecentCall, 'number' | 'withPrefix'> {
    const { extension } = this.calls;
    if (!isOutgoing) return { number: otherParty(dialog, extension) };
    const other = dialog.participants.find(({ mediaAddress }) => mediaAddress !== extension);
    const dialled = dialog.toAddress || dialog.dialedNumber || (other?.mediaAddress ?? '');
    const { dialling } = this.context.store.values;
    const number = withoutPrefix(dialled, dialling);
    return takesPrefix(number, dialling) ? { number, withPrefix: number !== dialled } : { number };
  }

  /** A dialog that arrives already answered, just as another ends, is that call's next part. */
  #reopenFor(dialog: Dialog): Underway | undefined {
    const { store, serverNow } = this.context;
    const [last, ...older] = store.values.recentCalls;
    const isAnswered = this.calls.ownIn(dialog)?.state === 'ACTIVE';
    if (!last || !isAnswered || serverNow() - last.endedAt > HANDOVER_MS) return undefined;
    store.set({ recentCalls: older });
    return { ...last, isListed: true };
  }

  ended({ id }: Dialog, at = lastSeenAt(this.context)): void {
    const call = this.#underway.get(id);
    this.#underway.delete(id);
    if (!call?.isListed || [...this.#underway.values()].includes(call)) return;
    // The handset was only lifted and put back.
    if (call.direction === 'outgoing' && !call.number && call.answeredAt === null) return;
    const { store } = this.context;
    const { isListed, ...listed } = call;
    const recent = { ...listed, endedAt: Math.max(at, call.answeredAt ?? call.startedAt) };
    store.set({ recentCalls: [recent, ...store.values.recentCalls].slice(0, KEPT) });
  }
}

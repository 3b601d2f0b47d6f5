import { isMonitor, isOnCall, otherParty, type Dialog } from '@common/model/dialog';
import type { RecentCall } from '@common/model/phone';
import { lastSeenAt, type ShiftContext } from '../context';
import type { Calls } from './calls';

const KEPT = 100;
/** The consultation ends, and the call that it was about arrives, within this time. */
const HANDOVER_MS = 1_000;

type Underway = Omit<RecentCall, 'endedAt'> & { isListed: boolean };

/** Lists each call once, although a transfer makes several dialogs of it. */
export function listRecentCalls(context: ShiftContext, calls: Calls): void {
  const recent = new RecentCalls(context, calls);
  calls
    .on('changed', (dialog) => recent.changed(dialog))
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
    if (call.direction === 'outgoing') call.number ||= dialog.toAddress;
    if (own.state === 'ACTIVE' || own.state === 'HELD') call.answeredAt ??= changedAt;
  }

  #started(dialog: Dialog): Underway {
    const { calls } = this;
    const isOutgoing = dialog.fromAddress === calls.extension;
    const number = isOutgoing ? dialog.toAddress : otherParty(dialog, calls.extension);
    const earlier = this.#underway.get(calls.replacedBy(dialog)?.id ?? dialog.secondaryId);
    const continued = earlier ?? this.#reopenFor(dialog);
    // The original caller is who the user will look for, not the colleague who handed them on.
    if (continued) return Object.assign(continued, { number });

    const isConsult =
      isOutgoing &&
      calls.all.some((other) => other.id !== dialog.id && isOnCall(calls.ownIn(other)));
    return {
      id: dialog.id,
      direction: isOutgoing ? 'outgoing' : 'incoming',
      number,
      startedAt: calls.ownIn(dialog)?.startTime ?? this.context.serverNow(),
      answeredAt: null,
      isListed: !isConsult && !calls.isSetUpCall(dialog),
    };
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
    // A handset that was lifted and put back has no number.
    if (!call?.isListed || !call.number || [...this.#underway.values()].includes(call)) return;
    const { store } = this.context;
    const { isListed, ...listed } = call;
    const recent = { ...listed, endedAt: Math.max(at, call.answeredAt ?? call.startedAt) };
    store.set({ recentCalls: [recent, ...store.values.recentCalls].slice(0, KEPT) });
  }
}

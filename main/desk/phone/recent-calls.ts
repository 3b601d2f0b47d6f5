import { isMonitor, isOnCall, otherParty, type Dialog } from '@common/model/dialog';
import type { RecentCall } from '@common/model/phone';
import type { ShiftContext } from '../context';
import type { Calls } from './calls';

const KEPT = 100;
/** The consultation ends, and the call that it was about arrives, within this time. */
const HANDOVER_MS = 1_000;

type Underway = Omit<RecentCall, 'endedAt'> & { isListed: boolean; hungUpAt?: number };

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
    const call = this.#underway.get(dialog.id) ?? this.#started(dialog);
    this.#underway.set(dialog.id, call);

    const own = this.calls.ownIn(dialog);
    const changedAt = own?.stateChangeTime ?? this.context.serverNow();
    if (!isOnCall(own)) return void (call.hungUpAt ??= changedAt);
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
    if (continued) return Object.assign(continued, { number, hungUpAt: undefined });

    const isConsult =
      isOutgoing &&
      calls.all.some((other) => other.id !== dialog.id && isOnCall(calls.ownIn(other)));
    // A nailed mobile agent's own phone is rung from their own extension.
    const isSetUpCall = isOutgoing && calls.ownIn(dialog)?.state === 'ALERTING';
    return {
      id: dialog.id,
      direction: isOutgoing ? 'outgoing' : 'incoming',
      number,
      startedAt: calls.ownIn(dialog)?.startTime ?? this.context.serverNow(),
      answeredAt: null,
      isListed: !isConsult && !isSetUpCall,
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

  ended({ id }: Dialog): void {
    const call = this.#underway.get(id);
    this.#underway.delete(id);
    // A handset that was lifted and put back has no number.
    if (!call?.isListed || !call.number || [...this.#underway.values()].includes(call)) return;
    const { store, serverNow } = this.context;
    const { isListed, hungUpAt, ...listed } = call;
    const recent = { ...listed, endedAt: hungUpAt ?? serverNow() };
    store.set({ recentCalls: [recent, ...store.values.recentCalls].slice(0, KEPT) });
  }
}

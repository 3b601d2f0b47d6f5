import { onAbort, type Cancel } from '../../runtime/clock';
import type { OversightContext } from '../oversight-context';

const SLOT_MS = 1_000;
/** A server's time can be nonsense, and a timer that overflows fires at once. */
const FURTHEST_MS = 86_400_000;

interface Slot {
  at: number;
  keys: Set<string>;
  cancel: Cancel;
}

/** A timer wheel: one deadline a key, set in constant time, and one timer a second that has any. */
export class Deadlines {
  readonly #slots = new Map<number, Slot>();
  readonly #slotOf = new Map<string, Slot>();

  constructor(
    private readonly context: OversightContext,
    private readonly due: (key: string) => void,
  ) {
    onAbort(context.signal, () => this.clear());
  }

  /** `at` is on the server's clock. Infinity is no deadline. */
  set(key: string, at: number): void {
    this.#withdraw(key);
    if (at === Infinity) return;
    const now = this.context.serverNow();
    const slotAt = Math.ceil(Math.min(at, now + FURTHEST_MS) / SLOT_MS) * SLOT_MS;
    const slot = this.#slots.get(slotAt) ?? this.#open(slotAt, now);
    slot.keys.add(key);
    this.#slotOf.set(key, slot);
  }

  clear(): void {
    for (const { cancel } of this.#slots.values()) cancel();
    this.#slots.clear();
    this.#slotOf.clear();
  }

  #open(at: number, now: number): Slot {
    const keys = new Set<string>();
    const cancel = this.context.clock.after(at - now, () => {
      this.#slots.delete(at);
      for (const key of keys) this.#slotOf.delete(key);
      for (const key of keys) this.due(key);
    });
    const slot = { at, keys, cancel };
    this.#slots.set(at, slot);
    return slot;
  }

  #withdraw(key: string): void {
    const slot = this.#slotOf.get(key);
    if (!slot) return;
    this.#slotOf.delete(key);
    slot.keys.delete(key);
    if (slot.keys.size) return;
    slot.cancel();
    this.#slots.delete(slot.at);
  }
}

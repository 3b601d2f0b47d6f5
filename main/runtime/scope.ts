import { setMaxListeners } from 'node:events';
import { cancelled, onAbort } from './clock';

/** Shared, because a scope closes with every request, and an error's stack is costly to take. */
const CLOSED = cancelled();

/** A lifetime: whatever is started with its signal stops when it closes, or when its parent does. */
export class Scope {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;

  constructor(parent?: AbortSignal) {
    // A listener for each request and timer in flight is normal here, and no leak.
    setMaxListeners(Infinity, this.signal);
    if (!parent) return;
    const leaveParent = onAbort(parent, () => this.close(parent.reason as Error));
    onAbort(this.signal, leaveParent);
  }

  get closed(): boolean {
    return this.signal.aborted;
  }

  /** `reason` is what the waits in this scope reject with. */
  close(reason?: Error): void {
    if (!this.closed) this.#controller.abort(reason ?? CLOSED);
  }
}

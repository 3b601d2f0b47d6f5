import { FailureError } from '@common/failure';
import type { HeldPop } from '@common/model/workflow-log';
import { Scope } from '../../runtime/scope';
import type { Store } from '../store';

const MOST_HELD = 3;

export interface Pop {
  url: string;
  /** Pops with one name share a window. Empty means a new one each time. */
  windowName: string;
}

/**
 * Resolves once the page is open, and rejects with the reason that it is not. It may wait for
 * somewhere to open it, and the signal ends only that wait.
 */
export type OpenPop = (pop: Pop, signal: AbortSignal) => Promise<void>;

export interface PopRequest {
  pop: Pop;
  /** The name of the workflow's action or the gadget that asks. */
  source: string;
  callId?: string;
  /** Takes the place of the host's way to open it. */
  open?: OpenPop;
  /** Hears how each attempt ended: null if the page opened, and else why it did not. */
  report(whyNot: string | null): void;
}

/** Sees that each screen pop opens, or that the user is told and can open it with a button. */
export class Pops {
  /** Those that are waiting to open or are held. Closing a scope withdraws its pop. */
  readonly #unopened = new Map<PopRequest, { scope: Scope; held?: HeldPop }>();
  #heldCount = 0;

  constructor(
    private readonly store: Store,
    private readonly openPop: OpenPop,
    private readonly signal: AbortSignal,
  ) {}

  async open(request: PopRequest): Promise<void> {
    const { pop, open = this.openPop } = request;
    const scope = this.#begin(request);
    try {
      await open(pop, scope.signal);
      request.report(null);
      if (!scope.closed) this.#withdraw((each) => each === request);
    } catch (error) {
      if (scope.closed) request.report('A later call or page came before it could be opened.');
      else this.hold(request, (error as Error).message);
    }
  }

  hold(request: PopRequest, why: string): void {
    const { source, pop } = request;
    const held = { id: String(++this.#heldCount), source, url: pop.url, why };
    this.#unopened.set(request, { scope: this.#begin(request), held });
    request.report(why);
    this.#publish();
  }

  openHeld(id: string): void {
    const request = this.#heldAs(id);
    if (!request) throw new FailureError('not-found', 'A later call or page has taken its place.');
    void this.open(request);
  }

  dismiss(id: string): void {
    const request = this.#heldAs(id);
    this.#withdraw((each) => each === request);
  }

  /** During a new call, the page of one that has ended would show the wrong customer. */
  keepOnlyFor(callIds: string[]): void {
    this.#withdraw(({ callId }) => callId !== undefined && !callIds.includes(callId));
  }

  #heldAs(id: string): PopRequest | undefined {
    return [...this.#unopened].find(([, { held }]) => held?.id === id)?.[0];
  }

  /** A page replaces any that is still bound for the same window. */
  #begin(request: PopRequest): Scope {
    const { windowName } = request.pop;
    this.#withdraw(
      (each) =>
        each === request ||
        (windowName !== '' && each.pop.windowName === windowName && !each.open === !request.open),
    );
    const scope = new Scope(this.signal);
    this.#unopened.set(request, { scope });
    return scope;
  }

  #withdraw(which: (request: PopRequest) => boolean): void {
    for (const [request, { scope }] of this.#unopened) {
      if (!which(request)) continue;
      this.#unopened.delete(request);
      scope.close();
    }
    this.#publish();
  }

  #publish(): void {
    if (this.signal.aborted) return;
    const held = [...this.#unopened.values()].flatMap((each) => each.held ?? []);
    this.store.set({ heldPops: held.slice(-MOST_HELD) });
  }
}

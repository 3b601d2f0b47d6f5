import { EventEmitter, once } from 'node:events';
import { FailureError } from '@common/failure';
import type { ActionOutcome, WorkflowRun } from '@common/model/workflow-log';
import type { Workflow, WorkflowAction } from '../../finesse/read-workflow';
import { onAbort } from '../../runtime/clock';
import { randomId } from '../../runtime/runtime';
import type { ShiftContext } from '../context';
import { plan } from './plan';
import { allowedPopHosts } from './pop-hosts';
import type { PopRequest, Pops } from './pops';
import { sendRequest, type RequestTools } from './requests';
import type { CallFacts } from './variables';

const KEPT = 50;
const PASSED = 'Passed to a gadget.';
const UNHEARD = 'It is meant for a gadget, and none is listening.';

/** Returns whether any gadget was listening. */
type Offer = (action: WorkflowAction, facts: CallFacts, address: string) => boolean;

/** Where an action stands in the log. */
interface Place {
  runId: string;
  index: number;
}

/** Runs a workflow's actions in order, and keeps the log that the user sees. */
export class WorkflowRuns {
  /** By run id, then by the action's place. A window can ask for these pages, and for no others. */
  readonly #pages = new Map<string, PopRequest[]>();
  readonly #offers = new Set<Offer>();
  readonly #gadgets = new EventEmitter<{ subscribed: [] }>().setMaxListeners(0);

  constructor(
    private readonly context: ShiftContext,
    private readonly pops: Pops,
    private readonly tools: RequestTools,
  ) {}

  start(
    workflow: Workflow,
    facts: CallFacts,
    why: Pick<WorkflowRun, 'trigger' | 'because' | 'number'>,
  ): void {
    const { store, runtime, serverNow } = this.context;
    const run: WorkflowRun = {
      id: randomId(runtime.random),
      at: serverNow(),
      workflow: workflow.name,
      ...why,
      actions: workflow.actions.map(({ name }) => ({
        name,
        status: 'running',
        detail: '',
        canReopen: false,
      })),
    };
    const runs = [run, ...store.values.workflowRuns];
    for (const { id } of runs.splice(KEPT)) this.#pages.delete(id);
    this.#pages.set(run.id, []);
    store.set({ workflowRuns: runs });
    void this.#performAll(run.id, workflow, facts);
  }

  reopen(runId: string, action: number): void {
    const request = this.#pages.get(runId)?.[action];
    if (!request) throw new FailureError('not-found', 'This page is no longer in the log.');
    void this.pops.open(request);
  }

  /** Gadgets hear of every action, whoever handles it. */
  offerTo(signal: AbortSignal, offer: Offer): void {
    this.#offers.add(offer);
    onAbort(signal, () => this.#offers.delete(offer));
  }

  /** Offers again the pops that came while their gadget was loading. */
  gadgetSubscribed(): void {
    this.#gadgets.emit('subscribed');
  }

  async #performAll(runId: string, { actions }: Workflow, facts: CallFacts): Promise<void> {
    for (const [index, action] of actions.entries()) {
      // One action's failure does not stop the next.
      await this.#perform({ runId, index }, action, facts).catch((error: Error) =>
        this.#record({ runId, index }, { status: 'failed', detail: error.message }),
      );
      if (this.tools.signal.aborted) return;
    }
  }

  async #perform(place: Place, action: WorkflowAction, facts: CallFacts): Promise<void> {
    const step = plan(action, facts, allowedPopHosts(this.context.store));
    const offer = (): boolean =>
      [...this.#offers].some((each) => each(action, facts, step.address));
    const page = {
      pop: { url: step.address, windowName: action.params.windowname ?? '' },
      source: action.name,
      callId: facts.dialogId,
    };
    switch (step.kind) {
      case 'skip':
        offer();
        return this.#record(place, { status: 'skipped', detail: step.why });
      case 'request':
        offer();
        return this.#record(place, { status: 'done', detail: await sendRequest(step, this.tools) });
      case 'pop':
        if (!step.whyHeld) offer();
        return this.#pop(place, page, step.whyHeld);
      case 'gadget': {
        if (action.type !== 'BROWSER_POP' || this.#offers.size === 0) {
          if (offer()) return this.#record(place, { status: 'done', detail: PASSED });
          return this.#record(place, { status: 'skipped', detail: UNHEARD });
        }
        const open: PopRequest['open'] = async (_pop, signal) => {
          while (!offer()) await once(this.#gadgets, 'subscribed', { signal });
        };
        return this.#pop(place, { ...page, open }, step.whyHeld);
      }
    }
  }

  /** It is not awaited, since a page that has to wait must not hold up the next action. */
  #pop(place: Place, page: Omit<PopRequest, 'report'>, whyHeld: string | null): void {
    const { url } = page.pop;
    const [waiting, done] = page.open
      ? ['Waiting for a gadget to take it.', PASSED]
      : [`Opening ${url}`, `Opened ${url}`];
    const report = (whyNot: string | null): void =>
      this.#record(place, {
        status: whyNot ? 'held' : 'done',
        detail: whyNot ? `${whyNot} ${url}` : done,
        canReopen: true,
      });
    const request = { ...page, report };
    const pages = this.#pages.get(place.runId) ?? [];
    pages[place.index] = request;
    if (whyHeld) return this.pops.hold(request, whyHeld);
    this.#record(place, { detail: waiting });
    void this.pops.open(request);
  }

  #record({ runId, index }: Place, change: Partial<ActionOutcome>): void {
    if (this.tools.signal.aborted) return;
    const { store } = this.context;
    const changed = (old: ActionOutcome, place: number): ActionOutcome =>
      place === index ? { ...old, ...change } : old;
    const workflowRuns = store.values.workflowRuns.map((run) =>
      run.id === runId ? { ...run, actions: run.actions.map(changed) } : run,
    );
    store.set({ workflowRuns });
  }
}

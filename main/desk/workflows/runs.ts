import { FailureError } from '@common/failure';
import type { ActionOutcome, WorkflowRun } from '@common/model/workflow-log';
import type { Workflow, WorkflowAction } from '../../finesse/read-workflow';
import { onAbort } from '../../runtime/clock';
import { randomId } from '../../runtime/runtime';
import type { ShiftContext } from '../context';
import { perform, type ActionTools, type Performed, type Pop } from './actions';
import type { CallFacts } from './variables';

const KEPT = 50;

/** Returns whether any gadget was listening. */
type Offer = (action: WorkflowAction, facts: CallFacts) => boolean;

/** Runs a workflow's actions in order, and keeps the log that the user sees. */
export class WorkflowRuns {
  /** By run id, then by the action's place. A window can ask for these pages, and for no others. */
  readonly #pops = new Map<string, (Pop | undefined)[]>();
  readonly #offers = new Set<Offer>();

  constructor(
    private readonly context: ShiftContext,
    private readonly tools: ActionTools,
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
    for (const { id } of runs.splice(KEPT)) this.#pops.delete(id);
    store.set({ workflowRuns: runs });
    void this.#performAll(run.id, workflow, facts);
  }

  reopen(runId: string, action: number): void {
    const pop = this.#pops.get(runId)?.[action];
    if (!pop) throw new FailureError('not-found', 'This page is no longer in the log.');
    this.tools.openPop(pop);
  }

  /** Gadgets hear of every action, whoever handles it. */
  offerTo(signal: AbortSignal, offer: Offer): void {
    this.#offers.add(offer);
    onAbort(signal, () => this.#offers.delete(offer));
  }

  async #perform(action: WorkflowAction, facts: CallFacts): Promise<Performed> {
    const wasHeard = [...this.#offers].some((offer) => offer(action, facts));
    if (wasHeard && action.handledByOther) return { status: 'done', detail: 'Passed to a gadget.' };
    return perform(action, facts, this.tools);
  }

  async #performAll(runId: string, { actions }: Workflow, facts: CallFacts): Promise<void> {
    const pops: (Pop | undefined)[] = [];
    this.#pops.set(runId, pops);
    for (const [index, action] of actions.entries()) {
      // One action's failure does not stop the next.
      const { pop, ...result } = await this.#perform(action, facts).catch((error: Error) => ({
        status: 'failed' as const,
        detail: error.message,
        pop: undefined,
      }));
      if (this.tools.signal.aborted) return;
      pops[index] = pop;
      this.#record(runId, index, { name: action.name, ...result, canReopen: pop !== undefined });
    }
  }

  #record(runId: string, index: number, outcome: ActionOutcome): void {
    const { store } = this.context;
    const workflowRuns = store.values.workflowRuns.map((run) =>
      run.id === runId
        ? { ...run, actions: run.actions.map((old, place) => (place === index ? outcome : old)) }
        : run,
    );
    store.set({ workflowRuns });
  }
}

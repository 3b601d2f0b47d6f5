export interface ActionOutcome {
  name: string;
  /** `skipped` is not the desktop's to perform. `held` is a page that did not open, and still can. */
  status: 'running' | 'done' | 'held' | 'failed' | 'skipped';
  /** What was opened or sent, or why it was not. */
  detail: string;
  /** Whether `reopenPop` can open its page. */
  canReopen: boolean;
}

/** A workflow that fired. */
export interface WorkflowRun {
  id: string;
  at: number;
  workflow: string;
  /** The trigger, in words. */
  trigger: string;
  /** The other party on the call. */
  number: string;
  /** The conditions that held, in words. */
  because: string[];
  actions: ActionOutcome[];
}

/** A screen pop that did not open, and is offered with a button. */
export interface HeldPop {
  id: string;
  /** The name of the workflow's action or the gadget that asked for it. */
  source: string;
  url: string;
  why: string;
}

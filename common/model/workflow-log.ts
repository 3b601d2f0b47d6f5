export interface ActionOutcome {
  name: string;
  /** `skipped` is for an action that is not the desktop's to perform. */
  status: 'running' | 'done' | 'failed' | 'skipped';
  /** What was opened or sent, or why it was not. */
  detail: string;
  /** Whether `reopenPop` can open its page again. */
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

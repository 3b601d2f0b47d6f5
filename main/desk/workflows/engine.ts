import { otherParty, type Dialog } from '@common/model/dialog';
import type { Element } from '@xmpp/xml';
import type { Workflow } from '../../finesse/read-workflow';
import type { ShiftContext } from '../context';
import { postNotice } from '../notices';
import type { Calls } from '../phone/calls';
import { satisfied } from './conditions';
import type { WorkflowRuns } from './runs';
import { isTriggered, TRIGGERS } from './triggers';
import { CallFacts } from './variables';

/** How one call stands with the engine. */
interface Standing {
  /** Triggers that have fired for it, and never will again. */
  fired: Set<string>;
  /** It has matched a workflow, and keeps other calls from running theirs until it ends. */
  ownsEngine: boolean;
  /** It came while another call owned the engine, and runs nothing, even afterwards. */
  isShutOut: boolean;
  source: Element | undefined;
}

/** Decides which workflow a call runs, and when. It lives in main, so no reload repeats one. */
export class WorkflowEngine {
  readonly #standings = new Map<string, Standing>();
  /** Ids that have ended lately, in case a late event brings one back. */
  #endedIds: string[] = [];
  #started = false;

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
    private readonly workflows: () => Workflow[],
    private readonly runs: WorkflowRuns,
  ) {
    calls.on('changed', (dialog, source) => this.#changed(dialog, source));
    calls.on('ended', (dialog, source) => this.#ended(dialog, source));
  }

  /** Call once the sign-in is complete. Calls found then have already had their turn elsewhere. */
  start(): void {
    this.#started = true;
  }

  #changed(dialog: Dialog, source: Element | undefined): void {
    if (this.#endedIds.includes(dialog.id)) return;
    const standing = this.#standings.get(dialog.id) ?? this.#admit(dialog);
    this.#standings.set(dialog.id, standing);
    standing.source = source;
    this.#evaluate(dialog, standing, this.calls.ownIn(dialog)?.state ?? '');
  }

  #admit(dialog: Dialog): Standing {
    const replacedId = this.calls.replacedBy(dialog)?.id ?? '';
    const inherited = this.#standings.get(replacedId);
    this.#standings.delete(replacedId);
    if (inherited) {
      this.#noteEnded(replacedId);
      return inherited;
    }
    // A call that a consultation hands over can arrive just before that consultation ends.
    const isHandedOver =
      this.calls.ownIn(dialog)?.state === 'ACTIVE' &&
      (dialog.secondaryId !== '' || ['TRANSFER', 'CONFERENCE'].includes(dialog.callType));
    const isTaken = [...this.#standings.values()].some(({ ownsEngine }) => ownsEngine);
    const isShutOut = (isTaken && !isHandedOver) || this.calls.isSetUpCall(dialog);
    return { fired: new Set(), ownsEngine: false, isShutOut, source: undefined };
  }

  #ended(dialog: Dialog, source: Element | undefined): void {
    const standing = this.#standings.get(dialog.id);
    if (!standing) return;
    standing.source = source ?? standing.source;
    // A deleted dialog can show any state, and this may be the only word that the call ended.
    this.#evaluate(dialog, standing, 'DROPPED');
    this.#standings.delete(dialog.id);
    this.#noteEnded(dialog.id);
  }

  #noteEnded(id: string): void {
    this.#endedIds = [id, ...this.#endedIds.slice(0, 50)];
  }

  #evaluate(dialog: Dialog, standing: Standing, ownState: string): void {
    const { extension } = this.calls;
    const due = Object.keys(TRIGGERS).filter(
      (name) => !standing.fired.has(name) && isTriggered(name, dialog, ownState, extension),
    );
    const { user } = this.context.store.values;
    if (!this.#started || !user) return due.forEach((name) => standing.fired.add(name));

    if (standing.isShutOut) return;

    const facts = new CallFacts(dialog, standing.source, user);
    for (const workflow of this.workflows()) {
      if (!workflow.actions.length || !due.includes(workflow.trigger)) continue;
      const because = this.#reasonsToRun(workflow, facts);
      if (!because) continue;
      standing.fired.add(workflow.trigger);
      standing.ownsEngine ||= !(
        workflow.allowOverlapping ?? workflow.trigger === 'CALL_IS_PREVIEWED'
      );
      const trigger = TRIGGERS[workflow.trigger]?.words ?? workflow.trigger;
      return this.runs.start(workflow, facts, {
        trigger,
        because,
        number: otherParty(dialog, extension),
      });
    }
  }

  #reasonsToRun(workflow: Workflow, facts: CallFacts): string[] | null {
    try {
      return satisfied(workflow, facts);
    } catch (error) {
      const message = `The workflow “${workflow.name}” cannot be evaluated, so it does not run: ${(error as Error).message}`;
      postNotice(this.context, { id: `workflow ${workflow.name}`, message });
      return null;
    }
  }
}

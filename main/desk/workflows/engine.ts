import { otherParty, participantAt, type Dialog } from '@common/model/dialog';
import type { Element } from '@xmpp/xml';
import type { Workflow, WorkflowAction } from '../../finesse/read-workflow';
import { schedule, type Cancel } from '../../runtime/clock';
import type { ShiftContext } from '../context';
import { postNotice } from '../notices';
import type { Calls } from '../phone/calls';
import { satisfied } from './conditions';
import { effectOf } from './plan';
import type { Pops } from './pops';
import type { WorkflowRuns } from './runs';
import { isTriggered, TRIGGERS } from './triggers';
import { CallFacts } from './variables';

/** How long after a colleague's call ends the call that they hand over may still come. */
const HAND_OVER_MS = 2_000;

/** How one call stands with the engine. */
interface Standing {
  /** Triggers that have fired for it, and never will again. */
  fired: Set<string>;
  /** It has matched a workflow, and keeps other calls from running theirs until it ends. */
  ownsEngine: boolean;
  /** It came while another call owned the engine, and runs nothing, even afterwards. */
  isShutOut: boolean;
  /** What its workflows have done, by trigger and effect. */
  done: string[];
  /** What was done for the consultation that handed it over, and is not done again. */
  doneEarlier: string[];
  source: Element | undefined;
}

/** Decides which workflow a call runs, and when. It lives in main, so no reload repeats one. */
export class WorkflowEngine {
  readonly #standings = new Map<string, Standing>();
  /** Ids that have ended lately, in case a late event brings one back. */
  #endedIds: string[] = [];
  /** Colleagues' calls that have just ended, and may prove to have been handed over instead. */
  readonly #ending = new Map<string, { standing: Standing; cancel: Cancel }>();
  #started = false;

  constructor(
    private readonly context: ShiftContext,
    private readonly calls: Calls,
    private readonly workflows: () => Workflow[],
    private readonly runs: WorkflowRuns,
    private readonly pops: Pops,
    private readonly signal: AbortSignal,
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
    const ownState = this.calls.ownIn(dialog)?.state ?? '';
    if (ownState !== 'DROPPED' || !this.#isFromColleague(dialog)) {
      this.#evaluate(dialog, standing, ownState);
    }
  }

  #admit(dialog: Dialog): Standing {
    const replacedId = this.calls.replacedBy(dialog)?.id ?? '';
    const inherited = this.#standings.get(replacedId);
    this.#standings.delete(replacedId);
    if (inherited) {
      this.#noteEnded(replacedId);
      return inherited;
    }
    const isMerged =
      dialog.secondaryId !== '' || ['TRANSFER', 'CONFERENCE'].includes(dialog.callType);
    // A call that a consultation hands over can arrive just before that consultation ends.
    const isHandedOver = isMerged && this.calls.ownIn(dialog)?.state === 'ACTIVE';
    const isTaken = [...this.#standings.values()].some(({ ownsEngine }) => ownsEngine);
    const isShutOut = (isTaken && !isHandedOver) || this.calls.isSetUpCall(dialog);
    const earlier = isMerged ? this.#takeOverConsultation(isHandedOver) : undefined;
    if (!earlier) this.pops.keepOnlyFor(this.calls.all.map(({ id }) => id));
    return {
      fired: new Set(),
      ownsEngine: earlier?.ownsEngine ?? false,
      isShutOut,
      done: [],
      doneEarlier: earlier?.done ?? [],
      source: undefined,
    };
  }

  /** To its receiver, a consultation and the call that it hands over are one call, which goes on. */
  #takeOverConsultation(mayBeLive: boolean): Standing | undefined {
    const [id = '', ending] = [...this.#ending].at(-1) ?? [];
    if (ending) {
      ending.cancel();
      this.#ending.delete(id);
      return ending.standing;
    }
    const live = this.calls.all.find(
      (each) => this.#standings.has(each.id) && this.#isFromColleague(each),
    );
    if (!live || !mayBeLive) return undefined;
    const standing = this.#standings.get(live.id);
    this.#standings.delete(live.id);
    this.#noteEnded(live.id);
    return standing;
  }

  /** A consultation that came through a queue is not marked as one. */
  #isFromColleague(dialog: Dialog): boolean {
    const { fromAddress, callType } = dialog;
    const isAgent = participantAt(dialog, fromAddress)?.mediaAddressType === 'AGENT_DEVICE';
    return fromAddress !== this.calls.extension && (isAgent || callType.startsWith('CONSULT'));
  }

  #ended(dialog: Dialog, source: Element | undefined): void {
    const standing = this.#standings.get(dialog.id);
    if (!standing) return;
    standing.source = source ?? standing.source;
    this.#standings.delete(dialog.id);
    this.#noteEnded(dialog.id);
    const end = (): void => {
      this.#ending.delete(dialog.id);
      // A deleted dialog can show any state, and this may be the only word that the call ended.
      this.#evaluate(dialog, standing, 'DROPPED');
    };
    if (!this.#isFromColleague(dialog)) return end();
    const cancel = schedule(this.context.runtime.clock, HAND_OVER_MS, this.signal, end);
    this.#ending.set(dialog.id, { standing, cancel });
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
      if (standing.fired.has(workflow.trigger)) continue;
      const because = this.#reasonsToRun(workflow, facts);
      if (!because) continue;
      standing.fired.add(workflow.trigger);
      standing.ownsEngine ||= !(
        workflow.allowOverlapping ?? workflow.trigger === 'CALL_IS_PREVIEWED'
      );
      const actions = newActions(workflow, facts, standing);
      if (!actions.length) continue;
      const trigger = TRIGGERS[workflow.trigger]?.words ?? workflow.trigger;
      return this.runs.start({ ...workflow, actions }, facts, {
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

/** Notes the workflow's actions as done, and returns those that a consultation did not do already. */
function newActions(workflow: Workflow, facts: CallFacts, standing: Standing): WorkflowAction[] {
  return workflow.actions.filter((action) => {
    const effect = `${workflow.trigger} ${effectOf(action, facts)}`;
    standing.done.push(effect);
    return !standing.doneEarlier.includes(effect);
  });
}

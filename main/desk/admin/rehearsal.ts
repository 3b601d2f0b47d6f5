// Puts a sample call through the engine's own triggers, conditions and templates, and sends nothing.
import type { PlannedAction, Rehearsal } from '@common/admin/answers';
import { describeProblem, fieldProblems } from '@common/admin/checks';
import { rowsOf, textOf, type Values } from '@common/admin/resource';
import { SAMPLE_CALL_FIELDS, variablesOf } from '@common/admin/sample-call';
import type { CommandInput } from '@common/commands';
import { FailureError } from '@common/failure';
import { Element } from '@xmpp/xml';
import { ensure } from '../../finesse/admin/places';
import { readDialog } from '../../finesse/read-dialog';
import { readUser } from '../../finesse/read-user';
import { readWorkflow, type Workflow, type WorkflowAction } from '../../finesse/read-workflow';
import { parseXml } from '../../xml/parse';
import { writeXml } from '../../xml/write';
import { satisfied, verdictOn } from '../workflows/conditions';
import { plan } from '../workflows/plan';
import { isTriggered, TRIGGERS } from '../workflows/triggers';
import { CallFacts } from '../workflows/variables';
import type { Resources } from './resources';

const AGENT = {
  loginId: '1234',
  loginName: 'asample',
  firstName: 'Alex',
  lastName: 'Sample',
  extension: '4000',
  teamId: '1',
  teamName: 'Sample team',
};

/** Each kind of call, as the call types and own states that it passes through. */
// prettier-ignore
const COURSES: Record<string, [callType: string, ownState: string][] | undefined> = {
  incoming: [['PREROUTE_ACD_IN', 'ALERTING'], ['PREROUTE_ACD_IN', 'ACTIVE'], ['PREROUTE_ACD_IN', 'DROPPED']],
  outgoing: [['OUT', 'INITIATED'], ['OUT', 'ACTIVE'], ['OUT', 'DROPPED']],
  preview: [['OUTBOUND_PREVIEW', 'ALERTING'], ['OUTBOUND', 'ACTIVE'], ['OUTBOUND', 'DROPPED']],
};

export async function rehearse(
  resources: Resources,
  { changes, call, ...target }: CommandInput<'adminRehearse'>,
  allowedHosts: string[],
): Promise<Rehearsal> {
  const [problem] = fieldProblems(SAMPLE_CALL_FIELDS, call, null);
  if (problem) throw new FailureError('invalid-input', describeProblem(problem));
  const { root, values, stored } = await resources.draft(target, changes);
  // What Save would refuse is not tested, but a draft needs no name yet.
  const faults = fieldProblems(resources.describe(target.kind).fields, values, stored);
  const fault = faults.find(({ at }) => at !== 'name');
  if (fault) throw new FailureError('invalid-input', describeProblem(fault));

  // An agent is given a workflow with its actions written out, so that is what the engine reads.
  const isAction = target.kind === 'workflowActions';
  const expanded = isAction ? new Element('Workflow') : root;
  const actions = ensure(expanded, 'workflowActions');
  actions.children = isAction ? [root] : [];
  for (const { id } of rowsOf(values, 'actions')) {
    actions.cnode(await resources.document({ kind: 'workflowActions', id }));
  }
  const workflow = readWorkflow(expanded);

  const moments = (COURSES[textOf(call, 'direction')] ?? []).map(([callType, ownState]) => {
    const source = dialogAt(call, callType, ownState);
    const dialog = readDialog(source);
    const facts = new CallFacts(dialog, source, readUser(parseXml(writeXml('User', AGENT))));
    return { facts, due: isTriggered(workflow.trigger, dialog, ownState, AGENT.extension) };
  });
  const due = moments.filter((moment) => isAction || moment.due).map(({ facts }) => facts);
  try {
    return judge(workflow, due, isAction, allowedHosts);
  } catch (error) {
    const message = `This workflow cannot be evaluated, so it would not run: ${(error as Error).message}`;
    throw new FailureError('invalid-input', message);
  }
}

/** `due` is the call at each moment that the trigger holds. */
function judge(
  workflow: Workflow,
  due: CallFacts[],
  isAction: boolean,
  allowedHosts: string[],
): Rehearsal {
  const matched = due.find((facts) => satisfied(workflow, facts));
  const facts = matched ?? due[0];
  const trigger = { words: TRIGGERS[workflow.trigger]?.words ?? workflow.trigger, holds: !!facts };
  const conditions = facts ? workflow.conditions.map((each) => verdictOn(each, facts)) : [];
  const actions = matched
    ? workflow.actions.map((action) => planned(action, matched, allowedHosts))
    : [];
  return { steps: isAction ? [] : [trigger, ...conditions], runs: actions.length > 0, actions };
}

function planned(action: WorkflowAction, facts: CallFacts, allowedHosts: string[]): PlannedAction {
  const blank = { name: action.name, body: '' };
  try {
    const step = plan(action, facts, allowedHosts);
    if (step.kind === 'skip') return { ...blank, outcome: 'skip', detail: step.why };
    if (step.kind !== 'request' && step.whyHeld) {
      return { ...blank, outcome: 'hold', detail: step.address, body: step.whyHeld };
    }
    if (step.kind === 'pop') return { ...blank, outcome: 'open', detail: step.address };
    if (step.kind === 'gadget') {
      return { ...blank, outcome: 'pass', detail: step.address, body: step.body };
    }
    const { method, body } = step.request;
    return { ...blank, outcome: 'send', detail: `${method} ${step.address}`, body };
  } catch (error) {
    return { ...blank, outcome: 'fail', detail: (error as Error).message };
  }
}

function dialogAt(call: Values, callType: string, state: string): Element {
  const [number, dnis] = [textOf(call, 'number'), textOf(call, 'dnis')];
  const isIncoming = call.direction === 'incoming';
  const xml = writeXml('Dialog', {
    id: '16777217',
    mediaType: 'Voice',
    state,
    fromAddress: call.direction === 'outgoing' ? AGENT.extension : number,
    toAddress: isIncoming ? dnis : number,
    mediaProperties: {
      callType,
      DNIS: dnis,
      dialedNumber: isIncoming ? dnis : number,
      queueName: textOf(call, 'queueName'),
      callvariables: { CallVariable: variablesOf(call).map((each) => ({ ...each })) },
    },
    participants: {
      Participant: [AGENT.extension, number].map((mediaAddress) => ({ mediaAddress, state })),
    },
  });
  return parseXml(xml);
}

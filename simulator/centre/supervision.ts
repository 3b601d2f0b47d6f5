import { addParty, announce, closeDialog, openDialog, setLeg } from './calls';
import type { Centre } from './centre';
import { isFull } from './consults';
import { CtiError, genericError, invalidAction, invalidState } from './cti-error';
import { isReservation, mayAddParties, monitorOf, ownLegs, type Agent, type Dialog } from './model';
import { settle } from './settle';

export function mayStartMonitoring(supervisor: Agent): boolean {
  return supervisor.state === 'NOT_READY' && ownLegs(supervisor).length === 0;
}

export function monitor(centre: Centre, supervisor: Agent, agent: Agent): void {
  if (!mayStartMonitoring(supervisor)) throw invalidState(22);
  const call = ownLegs(agent).find(
    ([dialog, leg]) => !dialog.monitors && !isReservation(dialog) && leg.state === 'ACTIVE',
  )?.[0];
  if (!call) throw nothingToMonitor(centre, agent);
  // A phone has one bridge to listen through.
  if (centre.deployment.quirks.monitorFails || monitorOf(agent)) throw genericError();

  call.supervisedAt = centre.clock.now();
  const dialog = openDialog(centre, {
    callType: 'SUPERVISOR_MONITOR',
    state: 'INITIATING',
    fromAddress: supervisor.extension,
    toAddress: agent.extension,
    monitors: call,
    variables: { ...call.variables },
  });
  const listener = addParty(centre, dialog, supervisor, 'supervisor', 'INITIATING');
  announce(centre, dialog);

  dialog.state = 'ALERTING';
  setLeg(centre, listener, 'INITIATED');
  const monitored = addParty(centre, dialog, agent, 'monitored', 'ALERTING');
  announce(centre, dialog);

  dialog.state = 'ACTIVE';
  setLeg(centre, listener, 'ACTIVE');
  setLeg(centre, monitored, 'ACTIVE');
  announce(centre, dialog);
  settle(centre, supervisor);
}

function nothingToMonitor(centre: Centre, { state }: Agent): CtiError {
  if (!centre.isCcx && state !== 'HOLD' && state !== 'NOT_READY') return invalidState(22);
  const code = centre.isCcx ? '88049' : '13145';
  return new CtiError(code, code, 'The agent has no active call to monitor');
}

export type BargeObstacle = 'not-monitoring' | 'agent-held' | 'not-controller' | 'conference-full';

export function bargeObstacle(
  centre: Centre,
  supervisor: Agent,
  agent: Agent,
  monitorDialog: Dialog,
): BargeObstacle | undefined {
  const call = monitorDialog.monitors;
  const leg = call && agent.legs.get(call);
  const listens = supervisor.legs.get(monitorDialog)?.role === 'supervisor';
  if (!call || !leg || !listens || monitorOf(agent) !== monitorDialog) return 'not-monitoring';
  if (leg.state === 'HELD') return 'agent-held';
  if (!mayAddParties(agent, call)) return 'not-controller';
  return isFull(centre, call) ? 'conference-full' : undefined;
}

/** The agent's phone holds the call, consults the supervisor, and joins the two. */
export function barge(
  centre: Centre,
  supervisor: Agent,
  agent: Agent,
  monitorDialog: Dialog,
): void {
  const call = monitorDialog.monitors;
  const agentLeg = call && agent.legs.get(call);
  const listening = supervisor.legs.get(monitorDialog)?.state === 'ACTIVE';
  const blocked = monitorDialog.dataLost || bargeObstacle(centre, supervisor, agent, monitorDialog);
  if (!call || !agentLeg || !listening || blocked) {
    throw invalidAction('BARGE_CALL', supervisor.extension);
  }

  setLeg(centre, agentLeg, 'HELD');
  announce(centre, call);
  closeDialog(centre, monitorDialog);

  const consult = openDialog(centre, {
    callType: 'BARGE_IN_CONSULT',
    state: 'ACTIVE',
    fromAddress: agent.extension,
    toAddress: supervisor.extension,
    variables: call.variables,
  });
  addParty(centre, consult, agent, 'agent', 'ACTIVE');
  addParty(centre, consult, supervisor, 'supervisor', 'ACTIVE');
  announce(centre, consult);
  closeDialog(centre, consult);

  call.callType = 'CONFERENCE';
  call.controller = agent;
  call.supervisedAt = centre.clock.now();
  setLeg(centre, agentLeg, 'ACTIVE');
  addParty(centre, call, supervisor, 'supervisor', 'ACTIVE');
  announce(centre, call);
  settle(centre, supervisor);
}

export function mayWatch({ deployment }: Centre, user: Agent, team: Agent['team']): boolean {
  return user.supervises.includes(team) || (deployment.quirks.agentsReadTeam && user.team === team);
}

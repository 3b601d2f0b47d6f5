import type { Centre } from './centre';
import { CtiError, deviceBusy, genericError, invalidDevice } from './cti-error';
import { loseMedia, suspendMedia } from './media';
import { ownLegs, type Agent, type MobileAgent } from './model';
import { SYSTEM_CODES, systemReason } from './reasons';
import { ringSetUpCall } from './set-up-call';
import { callState, settle } from './settle';

export interface Login {
  extension: string;
  /** The node that the client asked. */
  node: string;
  mobileAgent?: MobileAgent;
  deviceId?: string;
}

export function signIn(centre: Centre, agent: Agent, extension: string): void {
  checkDevice(centre, agent, extension);
  if (agent.state === 'LOGOUT') {
    const code = SYSTEM_CODES[centre.deployment.platform].signedIn;
    agent.extension = extension;
    agent.rest = { state: 'NOT_READY', reason: code ? systemReason('NOT_READY', code) : undefined };
    centre.signedIn.set(extension, agent);
  }
  settle(centre, agent, 'always');
}

/** A client's sign-in. Repeated on another node it is a failover, which can lose things. */
export function signInVia(
  centre: Centre,
  agent: Agent,
  { extension, node, mobileAgent, deviceId }: Login,
): void {
  const { quirks } = centre.deployment;
  if (quirks.refuseLogins > 0) {
    quirks.refuseLogins--;
    throw genericError();
  }
  checkDevice(centre, agent, extension);
  if (mobileAgent && !agent.settings.mobileAllowed) {
    throw new CtiError('Mode Not Allowed', mobileAgent.mode, 'The desk settings forbid this mode');
  }
  if (ownLegs(agent).some(([dialog]) => dialog.isSetUpCall)) throw genericError();

  const isFirst = agent.state === 'LOGOUT';
  if (!isFirst && (agent.signedInVia ?? node) !== node) failOver(centre, agent);
  agent.mobileAgent = mobileAgent ?? agent.mobileAgent;
  agent.activeDeviceId = deviceId;
  agent.signedInVia = node;
  signIn(centre, agent, extension);
  if (isFirst && mobileAgent?.mode === 'NAILED_CONNECTION') {
    ringSetUpCall(centre, agent, mobileAgent.dialNumber);
  }
}

function checkDevice(centre: Centre, agent: Agent, extension: string): void {
  if (!centre.extensions.has(extension)) throw invalidDevice();
  if ((centre.signedIn.get(extension) ?? agent) !== agent) throw deviceBusy();
  if (agent.state !== 'LOGOUT' && extension !== agent.extension) throw invalidDevice();
}

function failOver(centre: Centre, agent: Agent): void {
  const { quirks } = centre.deployment;
  // Only the node that took the sign-in knew these.
  agent.mobileAgent = undefined;
  if (quirks.failoverLosesState) {
    agent.pending = undefined;
    if (!callState(centre, agent)) agent.rest = { state: 'NOT_READY' };
  }
  if (quirks.failoverLosesCallData) {
    for (const dialog of agent.legs.keys()) {
      dialog.variables = {};
      dialog.dataLost = true;
      centre.emit('dialog', agent, 'PUT', dialog);
    }
  }
  if (quirks.failoverLosesMedia) loseMedia(centre, agent);
  if (centre.deployment.release !== '11.5') suspendMedia(centre, agent);
}

import type { Centre } from '../centre/centre';
import { ownLegs, type Agent } from '../centre/model';
import { systemReason } from '../centre/reasons';
import { moveTo } from '../centre/states';
import { Alarms, SECOND } from '../runtime/clock';

const GRACE_MS = 60 * SECOND;

/**
 * What one node does about users whose XMPP sessions have gone. It never asks the other node, so it
 * also strikes users who have failed over and are working there.
 */
export class ForcedLogouts {
  private readonly pending = new Map<Agent, 'grace' | 'after-call'>();
  private readonly grace: Alarms<Agent>;

  constructor(
    private readonly centre: Centre,
    private readonly reachesCti: () => boolean,
  ) {
    this.grace = new Alarms(centre.clock);
    centre.on('ownSignOut', (agent) => this.cancel(agent));
    centre.on('idle', (agent) => {
      if (this.pending.get(agent) === 'after-call') this.force(agent);
    });
  }

  get users(): Agent[] {
    return [...this.pending.keys()];
  }

  /** The user's last session has ended, which the node takes `noticeMs` to find out. */
  begin(agent: Agent, noticeMs: number): void {
    if (agent.state === 'LOGOUT') return;
    this.pending.set(agent, 'grace');
    this.grace.set(agent, noticeMs + GRACE_MS, () => this.force(agent));
  }

  cancel(agent: Agent): void {
    this.pending.delete(agent);
    this.grace.cancel(agent);
  }

  forgetAll(): void {
    for (const agent of this.users) this.cancel(agent);
  }

  private force(agent: Agent): void {
    this.pending.delete(agent);
    if (!this.reachesCti() || agent.state === 'LOGOUT') return;
    if (ownLegs(agent).length > 0) {
      this.pending.set(agent, 'after-call');
      return;
    }
    const { logoutOnDisconnect, forcedLogoutCode: code } = this.centre.deployment.quirks;
    const state = this.centre.isCcx || logoutOnDisconnect ? 'LOGOUT' : 'NOT_READY';
    const reason = code === null ? undefined : systemReason(state, code);
    moveTo(this.centre, agent, { state, reason });
  }
}

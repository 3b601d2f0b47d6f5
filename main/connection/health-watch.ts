import { isFailure, type FailureError } from '@common/failure';
import { UnrecognisedRefusal } from '../finesse/rest-errors';
import { schedule, type Cancel } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { untrustedOn } from './certificates';
import { statusOf, type Cluster, type ClusterNode, type Probe } from './cluster';
import { isFinal } from './transitions';

const INTERVAL_MS = 20_000;
/** While the standby is out, the user is waiting to see it return. */
const DEGRADED_INTERVAL_MS = 5_000;

export interface HealthListener {
  activeAnswered(probe: Probe): void;
  /** The active node has failed, or either node has refused the password. */
  failed(error: FailureError): void;
  standbyChecked(): void;
  /** Something in front of the standby answered 401, which may or may not be about the password. */
  standbyRefused(): void;
  hasNoNotifications(standby: ClusterNode): Promise<boolean>;
}

/** Polls both nodes' SystemInfo for as long as a link lasts. */
export class HealthWatch {
  #cancelStandbyPoll: Cancel | undefined;
  #cancelActivePoll: Cancel | undefined;
  #checkingActive = false;
  /** Whether the standby's other ports were tried since it was last seen down. */
  #standbyPortsChecked = false;

  constructor(
    private readonly cluster: Cluster,
    private readonly active: ClusterNode,
    private readonly signal: AbortSignal,
    private readonly listener: HealthListener,
  ) {
    this.#cancelActivePoll = this.#after(INTERVAL_MS, () => this.checkActive());
    this.#cancelStandbyPoll = this.#after(0, () => this.checkStandby());
  }

  async checkActive(): Promise<void> {
    if (this.#checkingActive) return;
    this.#checkingActive = true;
    try {
      this.listener.activeAnswered(await this.#probe(this.active));
    } catch (error) {
      // A rate limit says nothing against the node, whose events may still be arriving.
      const isLimited = isFailure(error, 'rate-limited');
      if (!this.signal.aborted && !isLimited) this.listener.failed(error as FailureError);
    }
    this.#checkingActive = false;
    this.#cancelActivePoll?.();
    this.#cancelActivePoll = this.#after(INTERVAL_MS, () => this.checkActive());
  }

  async checkStandby(): Promise<void> {
    const { cluster, signal } = this;
    const standby = cluster.otherThan(this.active);
    if (!standby) return;
    // Any other outcome is recorded on the node.
    const outcome = await this.#probe(standby).catch((error: unknown) => error);
    const isRefused = outcome instanceof UnrecognisedRefusal || isFailure(outcome, 'forbidden');
    if (isRefused) this.listener.standbyRefused();
    else if (isFinal(outcome)) return this.listener.failed(outcome);
    const { health } = standby;
    // A reverse proxy may count the request as a refusal, so there it is made only to clear a doubt.
    if (health === 'in-service' && (standby.lacksNotifications || !cluster.isGuarded)) {
      const isDown = await this.listener.hasNoNotifications(standby);
      if (!signal.aborted) standby.lacksNotifications = isDown;
    }
    const isDue = health === 'untrusted' || standby.untrusted.length || !this.#standbyPortsChecked;
    if (isDue && health !== 'rate-limited' && health !== 'not-paired') {
      const untrusted = await untrustedOn(cluster, standby, signal);
      if (!signal.aborted) standby.untrusted = untrusted;
    }
    if (signal.aborted) return;
    this.#standbyPortsChecked = health === 'in-service';
    this.listener.standbyChecked();
    this.#cancelStandbyPoll?.();
    const isSettled =
      isRefused || health === 'not-paired' || statusOf(standby).health === 'in-service';
    const intervalMs = isSettled ? INTERVAL_MS : DEGRADED_INTERVAL_MS;
    this.#cancelStandbyPoll = this.#after(intervalMs, () => this.checkStandby());
  }

  #probe(node: ClusterNode): Promise<Probe> {
    const scope = new Scope(this.signal);
    return this.cluster
      .probe(node, scope.signal, { isStandby: node !== this.active })
      .finally(() => scope.close());
  }

  #after(ms: number, check: () => Promise<void>): Cancel {
    const { clock, random } = this.cluster.options.runtime;
    return schedule(clock, ms * (1 + random() / 4), this.signal, () => void check());
  }
}

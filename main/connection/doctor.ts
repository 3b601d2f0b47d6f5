import { describeFailure, isFailure, toFailure, type Failure } from '@common/failure';
import { fullName, type User } from '@common/model/agent';
import { DOCTOR_STEPS, type DoctorStep, type Finding, type NodeReport } from '@common/model/doctor';
import { PasswordCredentials } from '../finesse/credentials';
import type { SystemInfo } from '../finesse/read-system-info';
import { getUser } from '../finesse/reads';
import { Rest } from '../finesse/rest';
import { authModeOf } from '../finesse/sign-on';
import { addressOf, hostOf, isLoopback, isSecure } from '../net/address';
import type { HttpClient } from '../net/http-client';
import { asNetworkError } from '../net/network-error';
import { Scope } from '../runtime/scope';
import type { XmppSession } from '../xmpp/session';
import { tryUpgrade, UpgradeRefused } from '../xmpp/websocket';
import { askForPeer, untrustedOn } from './certificates';
import type { Cluster, ClusterNode, Probe } from './cluster';
import { isWebSocket } from './endpoints';
import { Notifications } from './notifications';
import { offsetOf } from './server-clock';

const CLOCK_TOLERANCE_MS = 5_000;
const BY_SIGN_ON = 'This account uses single sign-on, which only a sign-in can test.';
const GUARDED = 'It wants credentials for this, as Cisco’s reverse proxy does.';
const GO_EASY = 'That proxy counts refused requests, so leave 30 s between runs of this test.';

type Outcome = Omit<Finding, 'step'>;
const outcome =
  (verdict: Finding['verdict']) =>
  (message: string): Outcome => ({ verdict, message });
const [ok, warning, failed, skipped] = [
  outcome('ok'),
  outcome('warning'),
  outcome('failed'),
  outcome('skipped'),
];

export interface DoctorOptions {
  /** Open XMPP even for a signed-in user, although closing it may then sign them out. */
  force: boolean;
  /** Called for each node after its last step, while its connections are still open. */
  inspect?(visit: Visit): Promise<void>;
}

/** What the steps on one node came by, as far as they got. */
export interface Visit {
  info?: SystemInfo;
  http?: HttpClient;
  /** With credentials once there is a `user`. */
  rest?: Rest;
  user?: User;
  session?: XmppSession;
  failure?: Failure;
}

/** Takes each step of connecting, on each node in turn, and says what to fix. It signs nobody in. */
export async function examine(cluster: Cluster, options: DoctorOptions): Promise<NodeReport[]> {
  const password: Password = cluster.options.password ? {} : { withheld: 'No password was given.' };
  if (cluster.options.form.singleSignOn) password.withheld = BY_SIGN_ON;
  const first = new Examination(cluster, cluster.first, password, options);
  const reports = [await first.run()];
  // The first node may just have told us of the second.
  const second = cluster.second ?? first.allegedPeer;
  if (!cluster.second) password.withheld ??= 'Not sent to a node that an untrusted server named.';
  if (second) reports.push(await new Examination(cluster, second, password, options).run());
  return reports;
}

/** Why the password must not be sent, once there is a reason. */
interface Password {
  withheld?: string;
}

class Examination {
  /** The other node, on the word of this one while its certificate is untrusted. */
  allegedPeer: ClusterNode | null = null;
  readonly #scope = new Scope();
  readonly #notifications: Notifications;
  readonly #visit: Visit = {};

  constructor(
    private readonly cluster: Cluster,
    private readonly node: ClusterNode,
    private readonly password: Password,
    private readonly options: DoctorOptions,
  ) {
    this.#notifications = new Notifications(cluster, this.#scope.signal, { isWatcher: true });
  }

  async run(): Promise<NodeReport> {
    const outcomes: Outcome[] = [];
    try {
      for await (const found of this.#steps()) outcomes.push(found);
    } catch (error) {
      if (isFailure(error, 'wrong-password', 'locked-out')) {
        this.password.withheld = 'Not tried again: five tries lock the account.';
      }
      this.#visit.failure = toFailure(error);
      outcomes.push(failed(describeFailure(this.#visit.failure)));
    }
    try {
      await this.options.inspect?.(this.#visit);
    } finally {
      await this.#notifications.close();
      this.#scope.close();
    }
    const finding = (step: DoctorStep, index: number): Finding => ({
      step,
      ...(outcomes[index] ?? skipped('Needs the step before.')),
    });
    return { url: this.node.url.origin, findings: DOCTOR_STEPS.map(finding) };
  }

  /** Yields one outcome a step, in order, and returns or throws where it cannot go on. */
  async *#steps(): AsyncGenerator<Outcome> {
    const { cluster, node } = this;
    const { signal } = this.#scope;
    const { dialer, runtime, form, password } = cluster.options;

    // A proxy looks up the server's name, which this machine may be unable to do.
    const firstHop = dialer.proxy ?? node.url;
    const ip = await runtime.network.resolve(hostOf(firstHop)).catch((error: unknown) => {
      throw asNetworkError(firstHop, error, false);
    });
    yield ok(`${dialer.proxy ? 'The proxy ' : ''}${firstHop.hostname} is ${ip}.`);

    (await dialer.dial(new URL(`http://${addressOf(node.url)}`), signal)).destroy();
    yield ok(`${addressOf(node.url)} accepts connections.`);

    const certificate = await this.#certificate();
    yield certificate;
    if (certificate.verdict === 'failed') return;

    // A reverse proxy may want the password even for SystemInfo.
    const anonymous = this.password.withheld !== undefined;
    const probe = await cluster.probe(node, signal, { anonymous }).catch((error: unknown) => {
      if (!anonymous || !isFailure(error, 'forbidden')) throw error;
    });
    if (!probe) return yield skipped(`${GUARDED} ${this.password.withheld}`);
    const http = probe.adopt(signal);
    Object.assign(this.#visit, { info: probe.info, http });
    if (!cluster.isGuarded) this.#visit.rest = new Rest(http, null);
    const { platform, inMaintenance } = probe.info;
    const guarded = cluster.isGuarded ? ` ${GUARDED} ${GO_EASY}` : '';
    yield inMaintenance
      ? warning(`${platform}, in maintenance mode. Desktops should use the other node.${guarded}`)
      : ok(`${platform}, in service.${guarded}`);
    yield describeClock(probe);

    if (this.password.withheld) return yield skipped(this.password.withheld);
    // A guarded node has just accepted the password, and would refuse this question.
    if (!cluster.isGuarded && (await authModeOf(http, probe.info.authMode, form.id)) === 'SSO') {
      return yield skipped(BY_SIGN_ON);
    }
    const credentials = new PasswordCredentials(form.id, password);
    const rest = new Rest(http, credentials);
    const user = await getUser(rest, form.id);
    credentials.id = user.id;
    Object.assign(this.#visit, { rest, user });
    yield ok(`Accepted for ${fullName(user)} (${user.roles.join(', ')}).`);

    yield* this.#notificationSteps(probe, user);
  }

  async #certificate(): Promise<Outcome> {
    const { url } = this.node;
    if (isLoopback(url) && !isSecure(url)) return ok('Not needed on this machine.');
    if (!isSecure(url)) return warning('Plain HTTP: nothing is encrypted. Use HTTPS if you can.');
    const found = await untrustedOn(this.cluster, this.node, this.#scope.signal);
    if (!found.length) {
      // A port that does not speak TLS has no certificate to distrust, so ask once more to hear why.
      (await this.cluster.options.dialer.dial(url, this.#scope.signal)).destroy();
      return ok('Trusted on every port that answers.');
    }
    if (!this.cluster.second)
      this.allegedPeer = await askForPeer(this.cluster, found, this.#scope.signal);
    const each = found.map(({ address, problem, fingerprint, previousFingerprint }) => {
      const changed = previousFingerprint ? ' It has changed since you trusted it.' : '';
      return `${address}: ${problem}${changed} SHA-256 ${fingerprint}.`;
    });
    return failed(`${each.join(' ')} Install the issuing authority, or trust it at sign-in.`);
  }

  async *#notificationSteps(probe: Probe, user: User): AsyncGenerator<Outcome> {
    if (user.state !== 'LOGOUT' && !this.options.force) {
      const why = 'This user is signed in, and closing a test connection may sign them out.';
      return yield skipped(`${why}${(await this.#webSocketNote(probe)).message}`);
    }
    const login = { id: user.id, password: this.cluster.options.password };
    const session = await this.#notifications.attach(probe, login, this.#scope.signal);
    this.#visit.session = session;
    if (session.transport === 'websocket') {
      yield ok('Connected over WebSocket.');
    } else {
      const { verdict, message } = await this.#webSocketNote(probe);
      yield { verdict, message: `Connected over BOSH.${message}` };
    }
    yield (await session.waitForFinesse())
      ? ok('The web app is present on the notification service.')
      : failed('The web app is not on the notification service. Ask for Finesse Tomcat’s restart.');
  }

  /** What a reverse proxy makes of WebSocket, to be added to a finding. */
  async #webSocketNote({ info }: Probe): Promise<Outcome> {
    const { cluster, node } = this;
    const refusal = cluster.upgradeRefusal(node);
    if (refusal) return warning(` ${refusal.message}`);
    const urls = cluster.isGuarded ? cluster.notificationUrls(node).filter(isWebSocket) : [];
    for (const url of urls) {
      const failure = await tryUpgrade(url, info.xmppDomain, cluster.options, this.#scope.signal);
      if (!failure) return ok(' WebSocket is allowed too, if you choose it as the transport.');
      if (failure instanceof UpgradeRefused) return warning(` ${failure.message}`);
    }
    return ok('');
  }
}

function describeClock({ clockSample }: Probe): Outcome {
  const { serverTime } = clockSample;
  if (serverTime === null) return warning('The server gave no time; timers use this computer’s.');
  const offsetMs = offsetOf({ ...clockSample, serverTime });
  const seconds = (Math.abs(offsetMs) / 1000).toFixed(1);
  if (Math.abs(offsetMs) < CLOCK_TOLERANCE_MS) return ok(`Within ${seconds} s of this computer.`);
  const direction = offsetMs > 0 ? 'ahead of' : 'behind';
  return warning(
    `The server is ${seconds} s ${direction} this computer. Timers allow for it; check both machines’ time service.`,
  );
}

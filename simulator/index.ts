import { Centre } from './centre/centre';
import { watchForInterrupts } from './centre/media';
import { isSupervisor } from './centre/model';
import { populate } from './centre/population';
import { keepRecord } from './centre/record';
import { signIn } from './centre/sign-in';
import { Statistics } from './centre/statistics';
import type { Cluster, NodeName } from './cluster/cluster';
import { isServing } from './cluster/faults';
import { ADMINISTRATOR, Logins } from './cluster/logins';
import { FinesseNode } from './cluster/node';
import { planIdentityProvider, planNode, portFor } from './cluster/plan';
import { RequestLog } from './cluster/request-log';
import { TeamMessages } from './cluster/team-messages';
import { defaultConfiguration } from './configuration/defaults';
import { serveControl } from './control/server';
import { quirksWith, type Deployment } from './deployment';
import { LOOPBACK, loopbackNetwork } from './net/network';
import { Port } from './net/port';
import { DEFAULTS, type SimulatorOptions } from './options';
import { MINUTE, systemClock, Timers } from './runtime/clock';
import { HeadStart } from './runtime/head-start';
import { Random } from './runtime/random';
import { serveIdentityProvider } from './sso/identity-provider';
import { IdentityService } from './sso/identity-service';
import { startTraffic, stillSwitchboard } from './traffic/traffic';
import { Objects } from './wire/objects';

export type { CentreRecord } from './centre/record';
export type { ClientLog } from './cluster/cluster';
export type { LoggedRequest } from './cluster/request-log';
export type { Truth } from './control/truth';
export type { Quirks } from './deployment';
export type { Network } from './net/network';
export type { SimulatorOptions } from './options';
export type { Clock } from './runtime/clock';

export interface SimulatedNode {
  name: NodeName;
  url: string;
  /** Present when XMPP has a port of its own. */
  notificationUrl?: string;
}

export interface Account {
  role: 'supervisor' | 'agent';
  id: string;
  password: string;
  extension: string;
}

export interface Simulator {
  nodes: [SimulatedNode, SimulatedNode];
  /** The origin of the control API. */
  control: string;
  accounts: Account[];
  /** For the configuration APIs. It is no agent, and has no phone. */
  administrator: { id: string; password: string };
  /** The origin of the sign-in page, when there is single sign-on. */
  identityProvider?: string;
  /** Leaves no timer and no socket behind. */
  close(): Promise<void>;
}

/** Starts two Finesse nodes over one contact centre. docs/simulator.md is its manual. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const network = options.network ?? loopbackNetwork;
  const planA = await planNode('A', options, network);
  const planB = await planNode('B', options, network);
  const headStart = new HeadStart(options.clock ?? systemClock, (options.headStart ?? 0) * MINUTE);
  const clock = new Timers(headStart);
  const random = new Random(options.seed ?? DEFAULTS.seed);
  const deployment: Deployment = {
    platform: options.platform ?? DEFAULTS.platform,
    release: options.release ?? DEFAULTS.release,
    auth: options.auth ?? DEFAULTS.auth,
    quirks: quirksWith(options.quirks),
    files: options.files,
  };
  const hasSso = deployment.auth !== 'non-sso';
  if (hasSso && deployment.release === '11.5') throw new Error('single sign-on needs release 12.6');
  if (hasSso && options.xmpp) throw new Error('an outside XMPP server cannot check sign-on tokens');
  const providerPlan = hasSso ? await planIdentityProvider(options, network) : undefined;

  const population = populate(
    options.agents ?? DEFAULTS.agents,
    options.accounts ?? 0,
    clock.now(),
  );
  const configuration = defaultConfiguration({
    teams: population.teams,
    queues: population.queues,
    contacts: options.contacts ?? DEFAULTS.contacts,
    withWorkflows: options.traffic !== false,
  });
  const centre = new Centre(deployment, clock, configuration, population);
  watchForInterrupts(centre);
  const statistics = new Statistics(centre);
  for (const agent of population.staff) signIn(centre, agent, agent.phone);
  const switchboard =
    options.traffic === false
      ? stillSwitchboard
      : startTraffic(centre, population.staff, random.fork());
  const record = keepRecord(centre, statistics);
  statistics.startPublishing();
  headStart.catchUp();

  const sso = new IdentityService(centre);
  const cluster: Cluster = {
    deployment,
    centre,
    statistics,
    sso,
    logins: new Logins(centre, sso),
    teamMessages: new TeamMessages(clock),
    requests: new RequestLog(clock),
    clientLogs: [],
    objects: new Objects(deployment),
    random: random.fork(),
    isUp: (name) => isServing(nodes[name].health),
    identityProvider: () => provider?.origin,
    locate(name) {
      const { webPort, notificationPort = webPort } = nodes[name];
      const { host } = name === 'A' ? planA : planB;
      // 11.5 names no ports, but on loopback a port is all that tells the nodes apart.
      if (options.addresses && deployment.release === '11.5') return { host };
      return {
        host,
        httpsPort: webPort.number,
        xmppSecurePort: cluster.objects.later(notificationPort.number),
      };
    },
  };
  const nodes = { A: new FinesseNode(cluster, planA), B: new FinesseNode(cluster, planB) };
  const provider: Port | undefined =
    providerPlan &&
    new Port({
      ...providerPlan,
      onRequest: (request, response) => serveIdentityProvider(cluster, request, response),
    });

  const controls = {
    ...cluster,
    nodes: [nodes.A, nodes.B],
    switchboard,
    record,
    callerRandom: random.fork(),
  };
  const control = new Port({
    network,
    host: LOOPBACK,
    port: portFor(options, 'control'),
    onRequest: (request, response) => serveControl(controls, request, response),
  });

  async function close(): Promise<void> {
    clock.close();
    await Promise.all([nodes.A.close(), nodes.B.close(), control.close(), provider?.close()]);
  }

  try {
    await nodes.A.outside?.start();
    await nodes.A.setFault(null);
    await nodes.B.setFault(null);
    await control.setMode('open');
    await provider?.setMode('open');
  } catch (error) {
    await close();
    throw error;
  }

  return {
    nodes: [describeNode(nodes.A), describeNode(nodes.B)],
    control: control.origin,
    accounts: population.accounts.map((account) => ({
      role: isSupervisor(account) ? 'supervisor' : 'agent',
      id: account.id,
      password: account.password,
      extension: account.phone,
    })),
    administrator: { ...ADMINISTRATOR },
    ...(provider && { identityProvider: provider.origin }),
    close,
  };
}

function describeNode({ name, webPort, notificationPort }: FinesseNode): SimulatedNode {
  return {
    name,
    url: webPort.origin,
    ...(notificationPort && { notificationUrl: notificationPort.origin }),
  };
}

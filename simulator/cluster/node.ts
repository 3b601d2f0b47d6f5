import { STATUS_CODES, ServerResponse, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { SecureContext } from 'node:tls';
import { CUSTOMER_PAGE } from '../configuration/workflows';
import { isSiteFile, siteFile } from '../gadgets/files';
import { answerCors, errorPage, send, splitUrl, type Reply } from '../net/http';
import type { Network } from '../net/network';
import { Port } from '../net/port';
import type { OutsideServer } from '../outside/bosh-client';
import { OutsideXmpp } from '../outside/outside-xmpp';
import { relayBosh, relayWebSocket } from '../outside/relay';
import { isRestPath, serveRest } from '../rest/server';
import { SECOND, Timers } from '../runtime/clock';
import { isSsoPath, serveSso } from '../sso/token-endpoint';
import type { Fields } from '../wire/xml';
import { BoshEndpoint } from '../xmpp/bosh-endpoint';
import type { Publisher } from '../xmpp/pubsub';
import { XmppServer } from '../xmpp/server';
import { WebSocketEndpoint } from '../xmpp/websocket';
import type { Cluster, NodeName } from './cluster';
import { customerPage } from './customer-page';
import { FAULTS, HEALTHY, type Fault, type Health } from './faults';
import { ForcedLogouts } from './forced-logout';
import { Interference } from './interference';
import { Notifier } from './notifier';
import { ReverseProxy } from './reverse-proxy';
import { systemInfo } from './system-info';

export interface PortPlan {
  port: number;
  certificate?: SecureContext;
}

export interface NodePlan {
  name: NodeName;
  host: string;
  domain: string;
  network: Network;
  web: PortPlan;
  /** Without it, XMPP shares the web port. */
  notification?: PortPlan;
  /** Takes the place of the node's own XMPP server. */
  outside?: OutsideServer;
}

/** One Finesse server: a web app and an XMPP server, each of which can fail by itself. */
export class FinesseNode {
  readonly name: NodeName;
  fault: Fault | null = null;
  /** For work that a crash loses. */
  readonly timers: Timers;
  readonly xmpp: XmppServer;
  readonly outside?: OutsideXmpp;
  readonly publisher: Publisher;
  readonly bosh: BoshEndpoint;
  readonly notifier: Notifier;
  readonly forcedLogouts: ForcedLogouts;
  readonly reverseProxy: ReverseProxy;
  readonly interference: Interference;
  readonly webPort: Port;
  readonly notificationPort?: Port;
  private readonly webSockets: WebSocketEndpoint;
  /** The open connections that have carried XMPP. */
  private readonly xmppSockets = new Set<Duplex>();
  /** Opening and closing ports takes time, so changes take turns. */
  private lastChange: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly cluster: Cluster,
    private readonly plan: NodePlan,
  ) {
    const { name, host, domain, network } = plan;
    const reachesCti = (): boolean => this.health.webApp && this.health.cti;
    this.name = name;
    this.timers = new Timers(cluster.centre.clock);
    this.forcedLogouts = new ForcedLogouts(cluster.centre, reachesCti);
    this.xmpp = new XmppServer(cluster, name, domain, this.forcedLogouts);
    this.bosh = new BoshEndpoint(this.xmpp);
    this.webSockets = new WebSocketEndpoint(this.xmpp);
    this.outside = plan.outside && new OutsideXmpp(cluster, plan.outside, this.forcedLogouts);
    this.publisher = this.outside ?? this.xmpp.pubsub;
    this.notifier = new Notifier(cluster, this.publisher, reachesCti);
    this.reverseProxy = new ReverseProxy(cluster, name);
    this.interference = new Interference(cluster, name);

    const open = (portPlan: PortPlan): Port => {
      const serves = {
        rest: portPlan === plan.web,
        xmpp: portPlan === (plan.notification ?? plan.web),
      };
      return new Port({
        ...portPlan,
        network,
        host,
        onRequest: (request, response) => this.serve(request, response, serves),
        onUpgrade: (request, socket, head) => this.upgrade(request, socket, head, serves.xmpp),
      });
    };
    this.webPort = open(plan.web);
    this.notificationPort = plan.notification && open(plan.notification);
  }

  get health(): Health {
    return this.fault ? FAULTS[this.fault] : HEALTHY;
  }

  systemInfo(): Fields {
    return systemInfo(this.cluster, this.name, this.plan.domain, this.health);
  }

  /** `null` restores the node, and starts it the first time. */
  setFault(fault: Fault | null): Promise<void> {
    return this.inTurn(async () => {
      if (this.closed) return;
      const before = this.health;
      this.fault = fault;
      const { port, xmpp } = this.health;
      // The ports go first, so that nothing said below gets out of a crash or a black hole.
      const ports = [
        this.webPort.setMode(port),
        this.notificationPort?.setMode(xmpp ? port : 'closed'),
      ];
      this.react(before, this.health);
      await Promise.allSettled(ports);
      await Promise.all(ports);
    });
  }

  /** Ends the fault, and whatever else was made to go wrong on this node. */
  restore(): Promise<void> {
    this.interference.clear();
    this.xmpp.pubsub.mend();
    this.webPort.mostConnections = Infinity;
    return this.setFault(null);
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      this.closed = true;
      await Promise.all([
        this.webPort.close(),
        this.notificationPort?.close(),
        this.outside?.close(),
      ]);
    });
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.lastChange.then(change);
    this.lastChange = done.catch(() => undefined);
    return done;
  }

  private get xmppPort(): Port {
    return this.notificationPort ?? this.webPort;
  }

  /** Returns whether XMPP is silent, in which case this connection now is too. */
  private swallowsXmpp(socket: Duplex): boolean {
    if (!this.xmppSockets.has(socket)) socket.once('close', () => this.xmppSockets.delete(socket));
    this.xmppSockets.add(socket);
    if (this.health.xmppSilent) this.xmppPort.swallow(socket);
    return this.health.xmppSilent;
  }

  private react(before: Health, now: Health): void {
    if (now.xmppSilent) for (const socket of this.xmppSockets) this.xmppPort.swallow(socket);
    else if (before.xmppSilent && now.port === 'open') this.xmppPort.resetSwallowed();
    if (before.xmpp && !now.xmpp) {
      // With its XMPP server gone, nothing tells the web app who has left: it has to time out.
      this.xmpp.cutAll(this.cluster.deployment.quirks.boshInactivitySeconds * SECOND);
    }
    if (now.port === 'closed') {
      this.forcedLogouts.forgetAll();
      this.timers.clear();
    }
    (this.outside ?? this.xmpp).setFinessePresence(now.webApp);
    const changed =
      !before.webApp || before.cti !== now.cti || before.maintenance !== now.maintenance;
    if (now.webApp && changed) this.notifier.systemInfoChanged(this.systemInfo());
  }

  private serve(
    request: IncomingMessage,
    response: ServerResponse,
    serves: { rest: boolean; xmpp: boolean },
  ): void {
    response.setHeader('Date', this.date());
    const failure = this.interference.fail(request, response);
    if (!failure) this.answer(request, response, serves);
    else if (failure.forward) this.answer(request, new ServerResponse(request), serves);
  }

  private answer(
    request: IncomingMessage,
    response: ServerResponse,
    serves: { rest: boolean; xmpp: boolean },
  ): void {
    const { deployment } = this.cluster;
    const { path, query } = splitUrl(request);
    if (serves.xmpp && path === '/http-bind/' && this.swallowsXmpp(request.socket)) return;
    if (answerCors(request, response)) return;
    const refusal = this.reverseProxy.refusalOf(request);
    if (refusal) return send(response, refusal);
    response.once('finish', () => this.reverseProxy.noteReply(request, response.statusCode));

    if (serves.rest && isRestPath(path)) serveRest(this, request, response);
    else if (serves.rest && isSsoPath(path)) serveSso(this, request, response);
    else if (serves.rest && path === CUSTOMER_PAGE) send(response, customerPage(query));
    else if (serves.rest && isSiteFile(path))
      void siteFile(path, deployment.files).then((reply) => send(response, reply));
    else if (!serves.xmpp || path !== '/http-bind/') send(response, errorPage(404, 'Not found'));
    else if (!this.health.xmpp) send(response, errorPage(503, 'Service unavailable'));
    else if (this.outside) relayBosh(this.outside.server.url, request, response);
    else this.bosh.serve(request, response);
  }

  private upgrade(
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
    servesXmpp: boolean,
  ): void {
    if (servesXmpp && this.swallowsXmpp(socket)) return;
    const { release, quirks } = this.cluster.deployment;
    const offered = servesXmpp && release !== '11.5' && quirks.webSocket;
    const refuse = ({ status, headers }: Reply): void => {
      const all = { ...headers, Date: this.date(), Connection: 'close', 'Content-Length': 0 };
      const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n`;
      socket.end(reply, () => socket.destroy());
    };
    const refusal = this.reverseProxy.refusalOf(request);
    if (refusal) refuse(refusal);
    else if (!offered || splitUrl(request).path !== '/ws/') refuse({ status: 404 });
    else if (!this.health.xmpp) refuse({ status: 503 });
    else if (this.outside) relayWebSocket(this.outside.server.url, request, socket, head);
    else this.webSockets.accept(request, socket, head);
  }

  private date(): string {
    const { centre, deployment } = this.cluster;
    return new Date(centre.clock.now() + deployment.quirks.clockOffsetMs).toUTCString();
  }
}

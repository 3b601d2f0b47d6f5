import { expect, onTestFinished } from 'vitest';
import { Dialer } from '../../main/net/dialer';
import { HttpClient } from '../../main/net/http-client';
import { systemRuntime } from '../../main/runtime/runtime';
import { Scope } from '../../main/runtime/scope';
import { startSimulator, type Simulator, type SimulatorOptions } from '../../simulator';
import { controlAt, controlOver } from './control';
import { Desktop, type DesktopOptions } from './desktop';
import { VirtualClock } from './virtual-clock';
import { VirtualNetwork } from './virtual-network';

export const SUPERVISOR = { id: '1001', password: 'demo-1001', extension: '4001' };
export const AGENT = { id: '1002', password: 'demo-1002', extension: '4002' };
export const OTHER_SUPERVISOR = { id: '1003', password: 'demo-1003', extension: '4003' };

/** The ids of some of the simulator's reasons, and their codes. */
export const LUNCH = { id: '2', code: '102', label: 'Lunch' };
export const END_OF_SHIFT = { id: '6', code: '201' };

const QUIET = { agents: 8, traffic: false };

export function seededRandom(seed: number) {
  let state = seed + 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export interface WorldOptions extends SimulatorOptions {
  latencyMs?: number;
}

/**
 * A cluster at Finesse's real ports, and desktops, on an in-memory network and virtual time. Every
 * byte of HTTP, TLS and XMPP is real; a ten-minute scenario takes milliseconds.
 */
export async function openVirtualWorld({ latencyMs = 2, ...options }: WorldOptions = {}) {
  const clock = new VirtualClock(options.tls ? 6 : 1);
  const network = new VirtualNetwork(clock);
  const ports = options.tls
    ? { port: 8445, notificationPort: 7443 }
    : { port: 80, notificationPort: 7071 };
  const startCluster = (name: string) =>
    startSimulator({
      ...QUIET,
      separateNotificationPort: true,
      addresses: [
        { host: `${name}-a.test`, ...ports },
        { host: `${name}-b.test`, ...ports },
      ],
      ...options,
      clock: clock.for('simulator'),
      network,
    });
  const simulator = await startCluster('finesse');
  const others: Simulator[] = [];
  const drive = <T>(promise: Promise<T>) => clock.drive(promise);
  const random = seededRandom(options.seed ?? 1);

  const scope = new Scope();
  const tester = { clock: clock.for('test'), network: network.attach(0).network, random, log() {} };
  const dialer = new Dialer(tester, () => undefined);
  const controlOf = ({ control }: Simulator) => {
    const http = new HttpClient(new URL(control), dialer, tester.clock, scope.signal);
    return controlOver(async (method, path, body) => {
      const reply = await drive(http.send({ method, path, body, headers: {}, timeoutMs: 1_000 }));
      return [reply.status, reply.body];
    });
  };

  const desktops: Desktop[] = [];
  return {
    ...controlOf(simulator),
    nodes: simulator.nodes,
    administrator: simulator.administrator,
    /** What `simulate --json` would print. */
    announcement: JSON.stringify(simulator),
    drive,
    network,
    runtime: tester,
    now: clock.now,
    /** What the cluster's clock shows, which is `now` until it is moved. */
    serverNow: clock.for('simulator').now,
    moveServerClock: (ms: number) => clock.move('simulator', ms),
    advance: (ms: number) => clock.advance(ms),
    /** A second cluster on the same network, with the same accounts. */
    async otherCluster() {
      const other = await startCluster('other');
      others.push(other);
      return { ...controlOf(other), nodes: other.nodes };
    },
    desktop(
      account = SUPERVISOR,
      settings?: DesktopOptions['settings'],
      history?: DesktopOptions['history'],
      more?: Partial<DesktopOptions>,
    ) {
      const owner = `desktop ${desktops.length}`;
      const { network: attached, cable } = network.attach(latencyMs);
      const desktop = new Desktop({
        runtime: { clock: clock.for(owner), network: attached, random },
        drive,
        signIn: { server: simulator.nodes[0].url, allowPlainHttp: !options.tls, ...account },
        settings,
        history,
        ...more,
      });
      desktops.push(desktop);
      /** The machine sleeps: no timer runs, and its connections die without a word. */
      const sleep = async (ms: number) => {
        cable.cut();
        clock.suspend(owner, ms);
        await clock.advance(ms - 1);
        cable.plugged = true;
        await clock.advance(1);
      };
      const moveClock = (ms: number) => clock.move(owner, ms);
      return Object.assign(desktop, { cable, sleep, moveClock });
    },
    async close() {
      await closeAll(desktops, simulator, drive).finally(() => scope.close());
      for (const other of others) await drive(other.close());
      expect(clock.pending('simulator'), 'timers left by the simulator').toBe(0);
    },
  };
}

/** The same, over TCP on loopback and in real time. */
export async function openRealWorld(options: SimulatorOptions = {}) {
  const simulator = await startSimulator({ ...QUIET, ...options });
  const drive = <T>(promise: Promise<T>) => promise;
  const desktops: Desktop[] = [];
  return {
    ...controlAt(simulator.control),
    nodes: simulator.nodes,
    drive,
    desktop(
      account = SUPERVISOR,
      settings?: DesktopOptions['settings'],
      more?: Partial<DesktopOptions>,
    ) {
      const signIn = { server: simulator.nodes[0].url, ...account };
      const runtime = systemRuntime(() => undefined);
      desktops.push(new Desktop({ runtime, drive, signIn, settings, ...more }));
      return desktops[desktops.length - 1];
    },
    close: () => closeAll(desktops, simulator, drive),
  };
}

/** Every test ends by proving these, whatever else it was about. */
async function closeAll(desktops: Desktop[], simulator: Simulator, drive: DesktopOptions['drive']) {
  const leftovers = [];
  for (const desktop of desktops) leftovers.push(await desktop.close());
  await drive(simulator.close());
  for (const [index, desktop] of desktops.entries()) {
    expect(leftovers[index], 'left running by the client').toEqual({ timers: 0, sockets: 0 });
    expect(desktop.heldTwoNodes, 'XMPP held to both nodes').toBe(false);
    expect(desktop.log.join('\n')).not.toMatch(/demo-\d|unexpected error|\n\s+at /);
  }
}

function closedWithTheTest<Options, World extends { close(): Promise<void> }>(
  open: (options?: Options) => Promise<World>,
) {
  return async (options?: Options) => {
    const world = await open(options);
    onTestFinished(() => world.close());
    return world;
  };
}

export const virtualWorld = closedWithTheTest(openVirtualWorld);
export const realWorld = closedWithTheTest(openRealWorld);
export type VirtualWorld = Awaited<ReturnType<typeof virtualWorld>>;

/** The changes that this user asked for, as the servers logged them. */
export async function writesBy(world: Pick<VirtualWorld, 'requests'>, userId = SUPERVISOR.id) {
  const all = await world.requests();
  return all.filter((r) => r.kind === 'rest' && r.method !== 'GET' && r.userId === userId);
}

export async function refusedPasswords(world: Pick<VirtualWorld, 'requests'>) {
  return (await world.requests()).filter(({ status }) => status === 401).length;
}

// A simulator in a process of its own, with one client signed in to it.
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCommand } from '../../test/support/command';
import { controlAt } from '../../test/support/control';
import { launch, signIn, type Kind } from './clients';
import { agentsOnScreen, startProbe } from './probe';
import { cpuMeter } from './processes';
import { percentile } from './report';

/** How long a client may trail the last event before the rest count as never shown. */
const DRAIN_MS = 5_000;
/** Long enough for the changes that nobody can see to reach the page too. */
const LAST_PATCH_MS = 600;

export type Stage = Awaited<ReturnType<typeof setStage>>;

async function setStage(kind: Kind, agents: number, roundTripMs: number) {
  const simulator = startCommand([
    'simulate',
    '--json',
    '--no-traffic',
    '--agents',
    String(agents),
  ]);
  const { nodes, control, accounts } = JSON.parse(await simulator.nextLine());
  const proxy = roundTripMs
    ? await slowProxy(Number(new URL(nodes[0].url).port), roundTripMs)
    : undefined;
  const client = await launch(kind);
  const account = { ...accounts[0], server: proxy?.url ?? nodes[0].url };
  const signInMs = await signIn(client, account, agents);
  const { post } = controlAt(control);
  const { page } = client;

  return {
    client,
    signInMs,
    signInAgain: () => signIn(client, account, agents),
    /** With no probe in the page. */
    async cpuMsPerEvent(perSecond: number, count: number) {
      const cpuMs = cpuMeter(client.pid);
      await post('/load', { perSecond, count });
      await sleep(LAST_PATCH_MS);
      return cpuMs() / count;
    },
    load: (perSecond: number, count: number) => post('/load', { perSecond, count }),
    async latency(perSecond: number, seconds: number) {
      const sample = await page.run(agentsOnScreen);
      const count = perSecond * seconds;
      const samples = Math.floor(count / Math.ceil(perSecond / 20));
      await page.run(startProbe, sample);
      const cpuMs = cpuMeter(simulator.pid);
      const { elapsedMs } = await post('/load', { perSecond, count, sample });
      const simulatorLoad = cpuMs() / elapsedMs;
      const deadline = Date.now() + DRAIN_MS;
      do await sleep(LAST_PATCH_MS);
      while (
        Date.now() < deadline &&
        (await page.run(() => window.tally.latencies.length)) < samples
      );

      const { events, latencies, unshown } = await page.run(() => window.stopProbe());
      const missing = Array(Math.max(0, samples - latencies.length) + unshown).fill(DRAIN_MS);
      return {
        p99: percentile([...latencies, ...missing], 0.99),
        lost: count - events,
        rate: (count / elapsedMs) * 1000,
        simulatorLoad,
      };
    },
    async close() {
      await Promise.all([client.close(), simulator.stop()]);
      proxy?.close();
    },
  };
}

export async function onStage<Result>(
  { kind = 'product' as Kind, agents = 1_000, roundTripMs = 0 },
  play: (stage: Stage) => Promise<Result>,
) {
  const stage = await setStage(kind, agents, roundTripMs);
  return play(stage).finally(stage.close);
}

/** Delays each direction by half a round trip, and a new connection by a whole one, as TCP would. */
async function slowProxy(port: number, roundTripMs: number) {
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    const carry = (from: Socket, to: Socket, opensAt: number) => {
      let queue: Promise<unknown> = Promise.resolve();
      const later = (act: () => void) => {
        const dueAt = Math.max(Date.now(), opensAt) + roundTripMs / 2;
        queue = queue.then(() => sleep(dueAt - Date.now())).then(act);
      };
      from.on('data', (chunk) => later(() => to.write(chunk)));
      from.on('close', () => later(() => to.destroy()));
      from.on('error', () => from.destroy());
    };
    carry(near, far, Date.now() + roundTripMs);
    carry(far, near, 0);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close(),
  };
}

// A simulator in a process of its own, with one client signed in to it.
import { setTimeout as sleep } from 'node:timers/promises';
import { startCommand } from '../../test/support/command';
import { controlAt } from '../../test/support/control';
import { pinsFor } from '../../test/support/pins';
import { launch, signIn, type Kind } from './clients';
import { slowProxy } from './link';
import { agentsOnScreen, startProbe } from './probe';
import { cpuMeter } from './processes';
import { percentile } from './report';

/** How long a client may trail the last event before the rest count as never shown. */
const DRAIN_MS = 5_000;
/** Long enough for the changes that nobody can see to reach the page too. */
const LAST_PATCH_MS = 600;
const MB = 1024 * 1024;

export type Stage = Awaited<ReturnType<typeof setStage>>;

async function setStage({
  kind = 'product' as Kind,
  agents = 1_000,
  roundTripMs = 0,
  // What Finesse 11.5, the release that has only BOSH, speaks.
  tls = '1.2' as '1.2' | '1.3' | null,
}) {
  const simulator = startCommand([
    'simulate',
    '--json',
    '--no-traffic',
    '--agents',
    String(agents),
    ...(tls ? ['--tls', '--tls-version', tls] : []),
  ]);
  const { nodes, control, accounts } = JSON.parse(await simulator.nextLine());
  // The simulator's own delay of BOSH requests would be counted as ours.
  await controlAt(control).quirks({ boshJitterMs: 0 });
  const proxy = roundTripMs ? await slowProxy(nodes[0].url, roundTripMs) : undefined;
  const account = { ...accounts[0], server: proxy?.url ?? nodes[0].url };
  const client = await launch(kind, tls ? await pinsFor([account.server, nodes[1].url]) : {});
  const signInMs = await signIn(client, account, agents);
  const { post } = controlAt(control);
  const { page } = client;

  return {
    client,
    signInMs,
    signInAgain: () => signIn(client, account, agents),
    /** With no probe in the page. The sampled agents take 20 of each second's events. */
    async cpuMsPerEvent(perSecond: number, count: number, sample: string[] = []) {
      const cpuMs = cpuMeter(client.pid);
      await post('/load', { perSecond, count, sample });
      await sleep(LAST_PATCH_MS);
      return cpuMs() / count;
    },
    heapMb: async () => ((await client.main.heapBytes()) + (await page.heapBytes())) / MB,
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
  options: Parameters<typeof setStage>[0],
  play: (stage: Stage) => Promise<Result>,
) {
  const stage = await setStage(options);
  return play(stage).finally(stage.close);
}

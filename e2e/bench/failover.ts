// Times failovers over real sockets and TLS, with the simulator in a process of its own.
import { setTimeout as sleep } from 'node:timers/promises';
import { systemRuntime } from '../../main/runtime/runtime';
import { MemorySettings } from '../../main/storage/settings';
import { startCommand } from '../../test/support/command';
import { controlAt } from '../../test/support/control';
import { Desktop } from '../../test/support/desktop';
import { atMost, percentile, print } from './report';

const RUNS = 20;
const CROWD = 200;
const PING_INTERVAL_MS = 10_000;
const TRANSPORTS = { BOSH: '11.5', WebSocket: '12.6' };

/** A desktop goes online without teams or queues that are slow to come. */
function isReloaded({ node, state }: Desktop): boolean {
  return (
    node !== undefined &&
    [state.teamsFeed, state.queuesFeed].every(({ status }) => status === 'live')
  );
}

async function startCluster(release: string, ...options: string[]) {
  const command = startCommand(['simulate', '--json', '--tls', '--release', release, ...options]);
  const { nodes, control, accounts } = JSON.parse(await command.nextLine());
  const settings = new MemorySettings();
  const desktopFor = (account: object) =>
    new Desktop({
      runtime: systemRuntime(() => undefined),
      drive: (promise) => promise,
      signIn: { server: nodes[0].url, ...account },
      settings,
    });

  const first = desktopFor(accounts[0]);
  const { certificates = [] } = await first.failureOf('signIn', first.form());
  await first.run('trustCertificates', { fingerprints: certificates.map((c) => c.fingerprint) });
  return { ...controlAt(control), accounts: accounts as object[], desktopFor, stop: command.stop };
}

async function oneDesktop(transport: string, release: string, fault: string, targetMs: number) {
  const cluster = await startCluster(release);
  const desktop = await cluster.desktopFor(cluster.accounts[0]).signIn();
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    // A black hole is found by the next ping, so the runs are spread over the whole interval.
    await sleep(fault === 'blackhole' ? (run * PING_INTERVAL_MS) / RUNS : 1_200);
    const from = desktop.node;
    const startedAt = performance.now();
    await cluster.post(`/nodes/${from}/${fault}`);
    await desktop.until(() => isReloaded(desktop) && desktop.node !== from);
    times.push(performance.now() - startedAt);
    await cluster.post(`/nodes/${from}/restore`);
  }
  await desktop.close();
  await cluster.stop();
  return [
    atMost(`${fault}, ${transport}, median`, percentile(times, 0.5), 'ms', targetMs),
    atMost(`${fault}, ${transport}, worst`, percentile(times, 1), 'ms', targetMs),
  ];
}

async function crowd(transport: string, release: string) {
  const cluster = await startCluster(release, '--accounts', String(CROWD));
  const desktops = cluster.accounts.slice(-CROWD).map(cluster.desktopFor);
  for (const desktop of desktops) await desktop.signIn();
  await sleep(2_000);

  const startedAt = Date.now();
  await cluster.post('/nodes/A/crash');
  await Promise.all(
    desktops.map((desktop) => desktop.until(() => isReloaded(desktop) && desktop.node === 'B')),
  );
  const endedAt = Date.now();
  const requests = (await cluster.requests()).filter(
    ({ at, node }) => node === 'B' && at >= startedAt && at <= endedAt,
  );
  await Promise.all(desktops.map((desktop) => desktop.close()));
  await cluster.stop();

  const each = (kind: string) => requests.filter((request) => request.kind === kind).length / CROWD;
  const name = `${CROWD} desktops, ${transport}`;
  return [
    atMost(`${name}, until the last is back`, endedAt - startedAt, 'ms'),
    atMost(`${name}, REST requests each`, each('rest'), 'requests'),
    atMost(`${name}, BOSH requests each`, each('bosh'), 'requests'),
  ];
}

export async function run(args: string[]) {
  const transports = Object.entries(TRANSPORTS);
  const measures = [];
  for (const [transport, release] of transports) {
    for (const fault of ['crash', 'webapp-down', 'cti-down']) {
      measures.push(...(await oneDesktop(transport, release, fault, 1_000)));
    }
    measures.push(...(await crowd(transport, release)));
  }
  // These runs spend their time waiting, so the two transports can share it.
  const silent = transports.map(([transport, release]) =>
    oneDesktop(transport, release, 'blackhole', 15_000),
  );
  print([...measures, ...(await Promise.all(silent)).flat()], args);
}

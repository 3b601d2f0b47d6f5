import type { FailureError } from '@common/failure';
import { NetworkError } from '../net/network-error';
import { schedule } from '../runtime/clock';
import type { Cluster, ClusterNode, Probe } from './cluster';

/** How long the home node has left to answer, once the other one has. */
const LAST_LOOK_MS = 1_000;

export type Candidate = Probe | FailureError;

export function isProbe(candidate: Candidate | null): candidate is Probe {
  return candidate !== null && 'info' in candidate;
}

/**
 * Probes both nodes at once, and yields each one's answer, best first. Home leads whenever it is in
 * service, because leaving a node is what provokes a forced logout.
 */
export async function* candidates(
  cluster: Cluster,
  home: ClusterNode,
  mayLeaveMaintenance: boolean,
  signal: AbortSignal,
): AsyncGenerator<Candidate> {
  const probe = (node: ClusterNode): Promise<Candidate> =>
    cluster.probe(node, signal).catch((error: FailureError) => error);
  const probeOther = async (): Promise<Candidate | null> => {
    const other = cluster.otherThan(home);
    return other && probe(other);
  };

  const firstLook = probe(home);
  // At a first sign-in, only home can say where the other node is.
  const away = cluster.otherThan(home) ? probeOther() : firstLook.then(probeOther);

  let decided = false;
  const stay = await new Promise<Candidate>((resolve) => {
    void firstLook.then((result) => isProbe(result) && resolve(result));
    void away.then((result) => {
      if (decided || !isProbe(result)) return resolve(firstLook);
      // Our own network may have come back between the two probes, so home gets a fresh chance.
      void probe(home).then(resolve);
      schedule(cluster.options.runtime.clock, LAST_LOOK_MS, signal, () => {
        const silence = new NetworkError(home.url, 'ETIMEDOUT', false);
        if (!decided) cluster.noteFailure(home, silence);
        resolve(silence);
      });
    });
  });
  decided = true;

  const leaveFirst = isProbe(stay) && stay.info.inMaintenance && mayLeaveMaintenance;
  if (!leaveFirst) yield stay;
  const other = await away;
  if (other) yield other;
  if (leaveFirst) yield stay;
}

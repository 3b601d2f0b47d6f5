import type { LookupAddress } from 'node:dns';
import type { Duplex } from 'node:stream';
import { schedule, unlessAborted, type Clock } from '../runtime/clock';
import { Scope } from '../runtime/scope';

/** RFC 8305's delay between one attempt and the next. */
const HEAD_START_MS = 250;
/** These come at once from a machine with no route for a family, and say nothing of the server. */
const NO_ROUTE = ['ENETUNREACH', 'EADDRNOTAVAIL', 'EAFNOSUPPORT'];

type Connect = (address: string, signal: AbortSignal) => Promise<Duplex>;

/**
 * Connects to whichever of a host's addresses answers first. Node's `autoSelectFamily` abandons
 * each attempt when it starts the next, so on a slow link only the last address could ever answer.
 */
export function raceAddresses(
  addresses: LookupAddress[],
  connect: Connect,
  clock: Clock,
  signal: AbortSignal,
): Promise<Duplex> {
  const race = new Scope(signal);
  const waiting = alternateFamilies(addresses);
  const errors: NodeJS.ErrnoException[] = [];
  const winner = new Promise<Duplex>((resolve, reject) => {
    let cancelTimer = (): void => undefined;

    function startNext(): void {
      cancelTimer();
      const next = waiting.shift();
      if (!next || race.closed) return;
      cancelTimer = schedule(clock, HEAD_START_MS, race.signal, startNext);
      connect(next.address, race.signal).then(connected, failed);
    }

    function connected(socket: Duplex): void {
      if (race.closed) return void socket.destroy();
      resolve(socket);
      race.close();
    }

    function failed(error: NodeJS.ErrnoException): void {
      errors.push(error);
      if (errors.length < addresses.length) return startNext();
      reject(errors.find(({ code = '' }) => !NO_ROUTE.includes(code)) ?? error);
      race.close();
    }

    startNext();
  });
  return unlessAborted(winner, signal);
}

/** A family that is broken then delays the other by one head start, however many addresses it has. */
function alternateFamilies(addresses: LookupAddress[]): LookupAddress[] {
  const turnOf = (address: LookupAddress): number =>
    addresses.filter(({ family }) => family === address.family).indexOf(address);
  return addresses.toSorted((a, b) => turnOf(a) - turnOf(b));
}

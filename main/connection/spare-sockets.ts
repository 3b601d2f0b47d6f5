import type { Dialer } from '../net/dialer';
import { MAX_SOCKETS, type HttpClient } from '../net/http-client';
import { Scope } from '../runtime/scope';

/** With these, Cisco's limit of twenty teams is read in one round trip. */
const MOST_EXTRA = 16;

/**
 * Opens sockets for the reads that are about to come, and returns the function to call when they do.
 * Those beyond the usual limit are used only if all of them opened, because some proxies allow no more.
 */
export function openSpares(
  dialer: Dialer,
  http: HttpClient,
  reads: number,
  signal: AbortSignal,
): () => void {
  const usual = Math.min(reads, MAX_SOCKETS - 1);
  for (let made = 0; made < usual; made++) dialer.warm(http.origin, signal);

  const extra = new Scope(signal);
  const giveUp = (): void => extra.close();
  const wanted = Math.min(reads - usual, MOST_EXTRA);
  let opened = 0;
  for (let made = 0; made < wanted; made++) {
    dialer.warm(http.origin, extra.signal, (socket) => {
      if (!socket) return giveUp();
      opened++;
      socket.once('close', giveUp);
    });
  }
  return () => {
    if (opened === wanted && !extra.closed) http.widen(wanted);
    else giveUp();
  };
}

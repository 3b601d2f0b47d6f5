import { HttpClient, type Exchange, type HttpReply } from '../net/http-client';
import { isOutage, limitIn, Pause, RateLimited } from '../net/rate-limit';
import { AnnouncedOutage, type StreamOptions } from './stream';

const HEADERS = { 'Content-Type': 'text/xml; charset=utf-8' };
/** No event arrives during a wait, so a longer one has to be shown as an outage. */
const PATIENCE_MS = 15_000;

/** Posts BOSH bodies. One that a rate limit turns away is posted again when the limit allows. */
export class BoshPoster {
  readonly #http: HttpClient;
  readonly #pause: Pause;

  constructor(private readonly options: StreamOptions) {
    const { url, dialer, runtime, signal } = options;
    this.#http = new HttpClient(url, dialer, runtime.clock, signal);
    this.#pause = new Pause(runtime.clock);
  }

  post(body: string, timeoutMs: number, onSent: () => void): Exchange {
    const { url, runtime, listener, signal } = this.options;
    const request = { method: 'POST', path: url.pathname, headers: HEADERS, body } as const;
    const progress = { sent: onSent, heard: () => listener.delayed?.(0) };
    let exchange: Exchange | undefined;
    const run = async (): Promise<HttpReply> => {
      let patienceMs = PATIENCE_MS;
      for (;;) {
        const { limit } = this.#pause;
        if (limit) {
          patienceMs -= limit.waitMs;
          if (patienceMs < 0) throw new RateLimited(url, limit);
          listener.delayed?.(this.#pause.turnMs);
          await this.#pause.waitForTurn(signal);
          continue;
        }
        exchange = this.#http.start({ ...request, timeoutMs }, progress);
        const reply = await exchange.reply;
        const asked = limitIn(reply, runtime.clock.now());
        if (!asked) return reply;
        if (isOutage(asked)) throw new AnnouncedOutage(asked);
        this.#pause.begin(asked);
      }
    };
    return { reply: run(), giveUp: () => exchange?.giveUp() };
  }
}

import type { GadgetView } from '@common/model/gadget';
import type { ViewMessage } from './frame';

const HUNG_AFTER_SECONDS = 5;

/** Judges from a frame's signs of life whether it is loading, slow, running or hung. */
export class Watchdog {
  patienceSeconds = Infinity;
  #ageSeconds = 0;
  /** Null until it is first heard from. */
  #silentSeconds: number | null = null;
  #hasLoaded = false;
  #hasLeft = false;
  readonly #texts = { loadingText: '', timeoutText: '', retryText: '' };

  /** Seconds are counted rather than read from the clock, so that a sleep is not taken for a hang. */
  tick(): void {
    this.#ageSeconds++;
    if (this.#silentSeconds !== null) this.#silentSeconds++;
  }

  /** The pages that a gadget links to have no shim, so their silence means nothing. */
  left(): void {
    this.#hasLeft = true;
  }

  connected(): void {
    this.#hasLeft = false;
    this.#silentSeconds = null;
  }

  heard(message: ViewMessage): void {
    this.#silentSeconds = 0;
    if (message.kind === 'loaded') this.#hasLoaded = true;
    if (
      message.kind === 'loadingText' ||
      message.kind === 'timeoutText' ||
      message.kind === 'retryText'
    ) {
      this.#texts[message.kind] = message.text;
    }
  }

  get verdict(): Pick<GadgetView, 'status' | 'note' | 'retryLabel'> {
    const { loadingText, timeoutText, retryText } = this.#texts;
    const plain = { note: '', retryLabel: '' };
    if (this.#hasLeft) return { ...plain, status: 'running' };
    if ((this.#silentSeconds ?? 0) > HUNG_AFTER_SECONDS) return { ...plain, status: 'hung' };
    if (this.#hasLoaded) return { ...plain, status: 'running' };
    if (this.#ageSeconds < this.patienceSeconds)
      return { ...plain, status: 'loading', note: loadingText };
    return { status: 'slow', note: timeoutText, retryLabel: retryText };
  }
}

// A write whose answer is lost may have been made. It is never sent again unasked; Finesse is read instead.
import { FailureError, isFailure } from '@common/failure';
import { sleep, type Clock } from '../../runtime/clock';
import { attempt } from './attempt';

/** Finesse may still be at work when a proxy gives up on it. */
const LOOK_WAITS_MS = [0, 1_000, 3_000];

/** What a write is, and how to tell that it was made. */
interface Write<Value> {
  send(): Promise<Value>;
  /** Resolves to undefined if Finesse shows no sign of the write. */
  look(): Promise<Value | undefined>;
  /** What the user should do if that stays unknown. */
  advice: string;
}

export class Outcomes {
  constructor(
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {}

  async of<Value>({ send, look, advice }: Write<Value>): Promise<Value> {
    try {
      return await send();
    } catch (error) {
      if (!isFailure(error, 'unknown-outcome')) throw error;
      const found = await this.#find(look);
      if (found !== undefined) return found;
      const { message, detail } = error.failure;
      throw new FailureError('unknown-outcome', `${message} ${advice}`, { detail });
    }
  }

  /** For a write that yields nothing. */
  async make(
    send: () => Promise<unknown>,
    isMade: () => Promise<boolean>,
    advice: string,
  ): Promise<void> {
    await this.of({ send, look: async () => (await isMade()) || undefined, advice });
  }

  async #find<Value>(look: Write<Value>['look']): Promise<Value | undefined> {
    for (const ms of LOOK_WAITS_MS) {
      const found = await attempt(sleep(this.clock, ms, this.signal).then(look));
      if (found.ok && found.value !== undefined) return found.value;
      // Each further look at a silent server would take another half a minute.
      if (!found.ok && found.failure.detail === 'ETIMEDOUT') break;
    }
    return undefined;
  }
}

export const SAFE_TO_SAVE_AGAIN = 'It is safe to save again.';

import type { AskedQuestion } from '@common/gadget-frame';
import type { GadgetQuestion } from '@common/model/gadget';
import { onAbort } from '../../runtime/clock';

/** A gadget's `alert`, `confirm` or `prompt`. Its script waits for the answer, so it has one at most. */
export class Questions {
  #open: { id: number; settle(answer: string | null): void } | undefined;
  #count = 0;

  constructor(private readonly show: (question: GadgetQuestion | null) => void) {}

  /** Resolves to null if the user cancels, or the frame that asked has gone. */
  ask(asked: AskedQuestion, signal: AbortSignal): Promise<string | null> {
    this.#open?.settle(null);
    const id = ++this.#count;
    return new Promise((resolve) => {
      const settle = (answer: string | null): void => {
        this.#open = undefined;
        this.show(null);
        resolve(answer);
      };
      this.#open = { id, settle };
      this.show({ ...asked, id });
      onAbort(signal, () => this.answer(id, null));
    });
  }

  /** The id keeps a second click from answering the question that follows. */
  answer(id: number, answer: string | null): void {
    if (this.#open?.id === id) this.#open.settle(answer);
  }
}

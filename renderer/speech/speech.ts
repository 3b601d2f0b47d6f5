import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

/** Enough that a burst is not taken from the page before a screen reader has seen it. */
const KEPT = 8;

export interface Utterance {
  id: number;
  text: string;
  /** It interrupts whatever is being read. */
  urgent: boolean;
}

/** What a screen reader is told about, beyond the focus. */
export const useSpeech = defineStore('speech', () => {
  const said = shallowRef<Utterance[]>([]);
  let nextId = 0;

  function say(text: string, { urgent = false }: { urgent?: boolean } = {}): void {
    said.value = [...said.value, { id: nextId++, text, urgent }].slice(-KEPT);
  }

  return { said, say, forget: (): void => void (said.value = []) };
});

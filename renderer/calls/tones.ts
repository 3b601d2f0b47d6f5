import type { Dialog } from '@common/model/dialog';
import { dialable } from '@common/phone-number';
import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const SHOWN_TONES = 20;

/** The tones of the user's calls, for the keypad in the call bar and the one on the Phone alike. */
export const useTones = defineStore('tones', () => {
  const desk = useDesk();
  const requests = useRequests();
  /** Both by dialog id. */
  const sent = shallowReactive(new Map<string, string>());
  const waiting = shallowReactive(new Map<string, string>());

  const keys = computed(() => (desk.platform === 'CCE' ? '123A456B789C*0#D' : '123456789*0#'));

  // Tones are often a card number or a PIN, so they go with their call.
  watch(
    () => [...sent.keys()].filter((id) => !desk.dialogs.has(id)),
    (ended) => ended.forEach((id) => sent.delete(id)),
  );

  /** The tones in a typed or pasted text, or null unless all of it can be sent. */
  function tonesIn(text: string): string | null {
    const tones = dialable(text);
    return tones && [...tones].every((tone) => keys.value.includes(tone)) ? tones : null;
  }

  /** Keys pressed while Finesse confirms the last go together in the next request. */
  async function send({ id }: Dialog, tones: string): Promise<void> {
    if (desk.offline) return;
    const isSending = waiting.has(id);
    waiting.set(id, (waiting.get(id) ?? '') + tones);
    if (isSending) return;
    for (let rest = waiting.get(id); rest; rest = waiting.get(id)) {
      const digits = rest.slice(0, SHOWN_TONES);
      waiting.set(id, rest.slice(digits.length));
      const request = { key: `tones ${id}`, goal: 'send the tones' };
      // The rest of a code is of no use after a gap.
      if (!(await requests.send(request, 'sendDtmf', { dialogId: id, digits }))) break;
      sent.set(id, ((sent.get(id) ?? '') + digits).slice(-SHOWN_TONES));
    }
    waiting.delete(id);
  }

  return {
    keys,
    tonesIn,
    send,
    sentOn: ({ id }: Dialog): string => sent.get(id) ?? '',
    isSending: ({ id }: Dialog): boolean => waiting.has(id),
  };
});

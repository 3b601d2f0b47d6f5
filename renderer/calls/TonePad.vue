<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { Grid3x3 } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import KeyGrid from '../components/KeyGrid.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const SHOWN_TONES = 20;

const { dialog } = defineProps<{ dialog: Dialog }>();
const desk = useDesk();
const requests = useRequests();

const keys = computed(() => (desk.platform === 'CCE' ? '123A456B789C*0#D' : '123456789*0#'));
const sent = ref('');
let waiting = '';
let sending = false;

/** Keys pressed while Finesse confirms the last go together in the next request. */
async function press(key: string): Promise<void> {
  if (desk.offline) return;
  waiting += key;
  if (sending) return;
  sending = true;
  while (waiting) {
    const digits = waiting.slice(0, SHOWN_TONES);
    waiting = waiting.slice(digits.length);
    const request = { key: `tones ${dialog.id}`, goal: 'send the tones' };
    const confirmed = await requests.send(request, 'sendDtmf', { dialogId: dialog.id, digits });
    // The rest of a code is of no use after a gap.
    if (confirmed) sent.value = (sent.value + digits).slice(-SHOWN_TONES);
    else waiting = '';
  }
  sending = false;
}

function type({ key, ctrlKey, metaKey, repeat }: KeyboardEvent): void {
  const tone = key.toUpperCase();
  if (!ctrlKey && !metaKey && !repeat && [...keys.value].includes(tone)) void press(tone);
}
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger class="button"><Grid3x3 />Keypad</PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="floating"
        side="top"
        :side-offset="16"
        :collision-padding="8"
        @keydown="type"
      >
        <div class="pad">
          <output class="figures" aria-label="Tones sent" tabindex="0">
            <span v-if="desk.offline || !sent" class="caption">{{
              desk.offline ?? 'Type or press keys to send tones'
            }}</span>
            <template v-else>{{ sent }}</template>
          </output>
          <KeyGrid label="Tones" :keys="keys" :columns="keys.length / 4" @press="press" />
        </div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.pad {
  display: grid;
  gap: 8px;
  width: 240px;
  padding: 10px;
}

output {
  min-height: 26px;
  border-radius: var(--radius);
  line-height: 26px;
  text-align: center;
}
</style>

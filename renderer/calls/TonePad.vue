<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { Grid3x3 } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import KeyGrid from '../components/KeyGrid.vue';
import { useDesk } from '../state/desk';
import { useTones } from './tones';

const { dialog } = defineProps<{ dialog: Dialog }>();
const desk = useDesk();
const tones = useTones();

const isOpen = ref(false);
const isPasteRefused = ref(false);
watch(isOpen, () => (isPasteRefused.value = false));

const extension = computed(() =>
  desk.dialledExtension?.dialogId === dialog.id ? desk.dialledExtension.digits : '',
);
const remark = computed(() => {
  if (desk.offline) return desk.offline;
  if (isPasteRefused.value) return 'Not sent: only keys can be pasted.';
  return tones.sentOn(dialog) ? null : 'Type, paste or press keys to send tones';
});

function press(keys: string): void {
  isPasteRefused.value = false;
  void tones.send(dialog, keys);
}

function type({ key, ctrlKey, metaKey, repeat }: KeyboardEvent): void {
  const tone = key.toUpperCase();
  if (!ctrlKey && !metaKey && !repeat && [...tones.keys].includes(tone)) press(tone);
}

// With no text field in the pad, a paste goes to the page.
useEventListener('paste', (event) => {
  if (!isOpen.value) return;
  event.preventDefault();
  const pasted = tones.tonesIn(event.clipboardData?.getData('text') ?? '');
  if (pasted) press(pasted);
  else isPasteRefused.value = true;
});
</script>

<template>
  <ActionButton
    v-if="extension"
    class="primary"
    :obstacle="desk.offline"
    :pending="tones.isSending(dialog)"
    @click="press(extension)"
  >
    Send ext. {{ extension }}
  </ActionButton>
  <PopoverRoot v-model:open="isOpen">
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
            <span v-if="remark" class="caption">{{ remark }}</span>
            <template v-else>{{ tones.sentOn(dialog) }}</template>
          </output>
          <KeyGrid
            label="Tones"
            :keys="tones.keys"
            :columns="tones.keys.length / 4"
            @press="press"
          />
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

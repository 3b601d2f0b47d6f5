<script setup lang="ts">
import { TooltipContent, TooltipPortal, TooltipRoot, TooltipTrigger } from 'reka-ui';
import type { Component } from 'vue';
import BusyIcon from './BusyIcon.vue';

defineOptions({ inheritAttrs: false });

const props = defineProps<{
  icon?: Component;
  /** Why the action is not possible now. The button stays focusable, so that anyone can learn it. */
  obstacle?: string | null;
  pending?: boolean;
}>();
const emit = defineEmits<{ click: [] }>();

function press({ detail: clickCount }: MouseEvent): void {
  // By the second click of a double click, End may have taken the place of Answer.
  if (clickCount > 1) return;
  if (!props.obstacle && !props.pending) emit('click');
}
</script>

<template>
  <TooltipRoot :disabled="!obstacle || pending">
    <TooltipTrigger
      v-bind="$attrs"
      class="button"
      type="button"
      :aria-disabled="Boolean(obstacle) || pending || undefined"
      :aria-busy="pending || undefined"
      :aria-description="pending ? 'Waiting for an answer.' : obstacle"
      @click="press"
    >
      <BusyIcon v-if="pending" />
      <component :is="icon" v-else-if="icon" />
      <slot />
    </TooltipTrigger>
    <TooltipPortal v-if="obstacle">
      <TooltipContent class="tooltip" side="bottom" :side-offset="6" :collision-padding="8">
        {{ obstacle }}
      </TooltipContent>
    </TooltipPortal>
  </TooltipRoot>
</template>

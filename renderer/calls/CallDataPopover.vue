<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { History, TableProperties } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import CallFacts from './CallFacts.vue';

defineProps<{ dialog: Dialog }>();
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger class="button quiet">
      <template v-if="dialog.variablesAreLastKnown"><History />Call data (last known)</template>
      <template v-else><TableProperties />Call data</template>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="floating" side="top" :side-offset="16" :collision-padding="8">
        <div class="data"><CallFacts :dialog="dialog" /></div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.data {
  width: 320px;
  max-width: 100%;
  padding: 14px 16px;
}
</style>

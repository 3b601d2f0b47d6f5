<script setup lang="ts">
import type { Place } from '@common/model/gadget';
import { CircleSlash } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useScreens } from '../shell/screens';

// In the place of a gadget that is not run: the way to our own screen, or the reason.
const { place } = defineProps<{ place: Exclude<Place, { kind: 'gadget' }> }>();
const screens = useScreens();
const screen = computed(() =>
  screens.available.find(({ id }) => place.kind === 'built-in' && id === place.screen),
);
</script>

<template>
  <section class="card" :aria-label="place.name">
    <component :is="screen?.icon ?? CircleSlash" class="muted" />
    <div class="words">
      <h2>{{ place.name }}</h2>
      <p v-if="place.kind === 'unsupported'" class="muted">{{ place.why }}</p>
      <p v-else-if="screen" class="muted">In Floorwatch, this is the {{ screen.label }} screen.</p>
      <p v-else class="muted">Floorwatch’s screen for this is not available to you.</p>
    </div>
    <ActionButton v-if="screen" @click="screens.open(screen.id)"
      >Open {{ screen.label }}</ActionButton
    >
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--gap);
  padding: 10px 14px;
}

.words {
  flex: 1 1 140px;
  overflow-wrap: anywhere;
}

h2 {
  font-size: inherit;
  font-weight: 600;
}
</style>

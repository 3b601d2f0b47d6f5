<script setup lang="ts">
import type { GadgetBoard, Place } from '@common/model/gadget';
import GadgetCard from './GadgetCard.vue';
import { isInSight } from './layout';
import StandIn from './StandIn.vue';

defineProps<{ places: Place[]; board: GadgetBoard }>();
</script>

<template>
  <div class="column">
    <template v-for="place in places" :key="place.id">
      <StandIn v-if="place.kind !== 'gadget'" :place="place" />
      <GadgetCard
        v-else-if="board.views[place.id]"
        :gadget-id="place.id"
        :view="board.views[place.id]!"
        :is-hidden="!isInSight(place, board)"
        :is-maximised="board.maximisedId === place.id"
      />
    </template>
  </div>
</template>

<style scoped>
.column {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
}
</style>

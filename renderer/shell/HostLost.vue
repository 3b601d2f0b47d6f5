<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import EmptyState from '../components/EmptyState.vue';

function reload(): void {
  location.reload();
}
</script>

<template>
  <main>
    <EmptyState tone="warning" :icon="Unplug" heading="This page has lost touch with Floorwatch">
      The program behind it has stopped or cannot be reached. Calls on your phone carry on. If it
      has stopped, start it again and open the address that it prints.
      <template #actions>
        <button class="button" type="button" @click="reload">Reload</button>
      </template>
    </EmptyState>
  </main>
</template>

<style scoped>
main {
  display: flex;
  height: 100%;
}
</style>

<script setup lang="ts">
defineProps<{ label: string; keys: string; columns: number }>();
defineEmits<{ press: [key: string] }>();
</script>

<template>
  <div class="keys" role="group" :aria-label="label" :style="{ '--columns': columns }">
    <!-- Out of the tab order, and never taking the focus: the keyboard has these keys already. -->
    <button
      v-for="key in keys"
      :key="key"
      class="button figures"
      type="button"
      tabindex="-1"
      @mousedown.prevent
      @click="$emit('press', key)"
    >
      {{ key }}
    </button>
  </div>
</template>

<style scoped>
.keys {
  display: grid;
  grid-template-columns: repeat(var(--columns), 1fr);
  gap: 4px;
}

.button {
  border-color: var(--line);
  font-size: var(--text-title);
}
</style>

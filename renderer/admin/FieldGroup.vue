<script setup lang="ts">
defineProps<{ label: string; hint?: string; problem?: string }>();
</script>

<template>
  <fieldset tabindex="-1" :aria-invalid="problem ? true : undefined">
    <legend>
      {{ label }} <span v-if="hint" class="caption">{{ hint }}</span>
    </legend>
    <slot />
    <p v-if="problem" class="caption problem" role="alert">{{ problem }}</p>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  outline: none;
}

legend {
  width: 100%;
  margin-bottom: 6px;
  padding-bottom: 4px;
  border-bottom: 1px solid var(--line);
  font-weight: 600;
}

legend span {
  margin-left: 4px;
  font-weight: 400;
}

.problem {
  color: var(--red);
}
</style>

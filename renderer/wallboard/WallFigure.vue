<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div>
    <dt class="muted">{{ label }}</dt>
    <dd class="figures"><slot /></dd>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex-direction: column-reverse;
  justify-content: flex-end;
  white-space: nowrap;
}

dt {
  line-height: 1.1;
}

dd {
  --text-small: 0.3em;

  color: var(--tone, var(--text));
  font-size: var(--figure, 2.9em);
  font-weight: 700;
  letter-spacing: -0.03em;
  line-height: 1.1;
}
</style>

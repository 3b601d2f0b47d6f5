<script setup lang="ts">
defineProps<{ heading: string }>();
</script>

<template>
  <section class="card" :aria-label="heading">
    <h2 class="title">{{ heading }}</h2>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 10px;
  padding: 14px 16px 16px;
}
</style>

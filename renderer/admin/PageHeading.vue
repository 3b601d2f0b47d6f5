<script setup lang="ts">
defineProps<{ heading: string; about: string }>();
</script>

<template>
  <header>
    <div>
      <h2 class="title">{{ heading }}</h2>
      <p class="caption">{{ about }}</p>
    </div>
    <slot />
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: flex-end;
  gap: 8px;
}

div {
  flex: 1 1 130px;
  padding-left: 2px;
  line-height: 1.3;
}
</style>

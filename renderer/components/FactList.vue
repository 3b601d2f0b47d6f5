<script setup lang="ts">
defineProps<{ facts: { name: string; value: string }[] }>();
</script>

<template>
  <dl>
    <div v-for="(fact, index) in facts" :key="index">
      <dt class="muted">{{ fact.name }}</dt>
      <dd>{{ fact.value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  gap: 5px;
  font-size: var(--text-compact);
  overflow-wrap: anywhere;
}

div {
  display: flex;
  justify-content: space-between;
  gap: 16px;
}

dt {
  flex: none;
  max-width: 55%;
}

dd {
  text-align: right;
}
</style>

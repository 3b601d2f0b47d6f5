<script setup lang="ts">
import { useScreens } from './screens';

const screens = useScreens();
</script>

<template>
  <nav aria-label="Screens">
    <button
      v-for="screen in screens.available"
      :key="screen.id"
      type="button"
      :aria-current="screen.id === screens.current?.id ? 'page' : undefined"
      @click="screens.open(screen.id)"
    >
      <component :is="screen.icon" />{{ screen.label }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 2px;
  width: 140px;
  padding: var(--gap) 0 var(--gap) 8px;
}

button {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 8px 11px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
}

button:hover {
  color: var(--text);
}

button[aria-current] {
  background: color-mix(in srgb, var(--accent) 11%, transparent);
  color: var(--blue);
  font-weight: 600;
}

@media (max-width: 1279px) {
  nav {
    width: 66px;
  }

  button {
    flex-direction: column;
    gap: 3px;
    padding: 8px 0 6px;
    font-size: var(--text-small);
  }

  .lucide {
    font-size: 1rem;
  }
}
</style>

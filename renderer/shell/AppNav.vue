<script setup lang="ts">
import { useAttention } from '../alerts/attention';
import { useScreens } from './screens';

const screens = useScreens();
const attention = useAttention();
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
      <span
        v-if="screen.id === 'floor' && attention.count > 0"
        class="count figures"
        :data-tone="attention.first[0]?.urgency"
        >{{ attention.count > 99 ? '99+' : attention.count
        }}<span class="visually-hidden"> need attention</span></span
      >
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
  overflow-y: auto;
}

button {
  position: relative;
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 8px 11px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
  /* The list scrolls, so a ring outside the button would be cut. */
  outline-offset: -2px;
}

button:hover {
  color: var(--text);
}

button[aria-current] {
  background: color-mix(in srgb, var(--accent) 11%, transparent);
  color: var(--blue);
  font-weight: 600;
}

.count {
  min-width: 18px;
  margin-left: auto;
  padding: 0 5px;
  border-radius: 9px;
  background: var(--tone);
  color: var(--surface);
  font-size: var(--text-small);
  font-weight: 600;
}

@media (max-width: 1279px) {
  nav {
    width: 74px;
  }

  button {
    /* They close up under a banner, before the list has to scroll. */
    flex: 0 1 50px;
    flex-direction: column;
    justify-content: center;
    gap: 3px;
    padding: 2px 0 0;
    font-size: var(--text-small);
  }

  .count {
    position: absolute;
    top: 2px;
    right: 2px;
  }

  .lucide {
    font-size: 1rem;
  }
}

@media (width < 1000px) {
  nav {
    flex-flow: row wrap;
    width: auto;
    padding: 8px var(--gap) 0;
  }

  button {
    flex: none;
    flex-direction: row;
    padding: 4px 8px;
  }

  .lucide {
    display: none;
  }

  .count {
    position: static;
  }
}
</style>

<script setup lang="ts">
import { toggled } from './toggled';

defineProps<{ legend: string; hint?: string; choices: { id: string; name: string }[] }>();
const chosen = defineModel<string[]>({ required: true });
</script>

<template>
  <fieldset>
    <legend>
      {{ legend }} <span v-if="hint" class="caption">{{ hint }}</span>
    </legend>
    <div>
      <label v-for="{ id, name } in choices" :key="id" class="choice">
        <input
          type="checkbox"
          :checked="chosen.includes(id)"
          @change="chosen = toggled(chosen, id)"
        />
        <span>{{ name }}</span>
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
legend {
  font-weight: 500;
}

legend span {
  margin-left: 4px;
  font-weight: 400;
}

.choice {
  overflow-wrap: anywhere;
}

div {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
  gap: 2px var(--gap);
  margin-top: 2px;
}
</style>

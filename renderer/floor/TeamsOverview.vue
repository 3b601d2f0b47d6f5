<script setup lang="ts">
import { isMissing } from '@common/state';
import { computed } from 'vue';
import { countByGroup } from '../agents/states';
import { useDesk } from '../state/desk';
import StateBar from './StateBar.vue';
import { useFloorView } from './view';

const desk = useDesk();
const view = useFloorView();

const teams = computed(() =>
  view.teams.map((team) => {
    const counts = view.countsByTeam.get(team.id) ?? countByGroup([]);
    const size = Object.values(counts).reduce((sum, count) => sum + count);
    return { ...team, counts, size, signedIn: size - counts['signed-out'] };
  }),
);
</script>

<template>
  <section aria-labelledby="teams-overview">
    <h2 id="teams-overview" class="caption">Teams</h2>
    <ul>
      <li v-for="{ id, name, counts, size, signedIn } in teams" :key="id">
        <h3>{{ name }}</h3>
        <span v-if="isMissing(desk.teamsFeed, id)" class="caption">Could not be loaded</span>
        <template v-else>
          <span class="caption figures">{{ signedIn }} of {{ size }} signed in</span>
          <StateBar class="bar" :counts="counts" />
          <p class="caption">
            {{ counts.talking }} talking · {{ counts.ready }} ready · {{ counts['not-ready'] }} not
            ready
          </p>
        </template>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  gap: 14px;
  margin-top: 8px;
}

li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: baseline;
  gap: 4px 8px;
}

h3 {
  font-size: var(--text-compact);
  font-weight: 500;
  overflow-wrap: anywhere;
}

.bar,
p {
  grid-column: 1 / -1;
}
</style>

<script setup lang="ts">
import { Check, ChevronDown } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import { computed } from 'vue';
import ShortName from '../components/ShortName.vue';
import { useFloorView } from './view';

const view = useFloorView();

const summary = computed(() => {
  const [first, ...rest] = view.filter.teamIds;
  if (first === undefined) return 'All my teams';
  return rest.length === 0 ? (view.teamNames.get(first) ?? '') : `${rest.length + 1} teams`;
});
</script>

<template>
  <Menu.Root :modal="false">
    <Menu.Trigger class="button trigger" :aria-label="`Teams: ${summary}`">
      <ShortName :name="summary" />
      <ChevronDown class="muted" />
    </Menu.Trigger>
    <Menu.Portal>
      <Menu.Content class="floating menu" align="start" :side-offset="6" :collision-padding="8">
        <Menu.CheckboxItem
          class="menu-item"
          :model-value="view.filter.teamIds.length === 0"
          @select="view.refine({ teamIds: [] })"
        >
          <Check class="tick" />All my teams
        </Menu.CheckboxItem>
        <Menu.Separator class="menu-separator" />
        <Menu.CheckboxItem
          v-for="team in view.teams"
          :key="team.id"
          class="menu-item"
          :model-value="view.filter.teamIds.includes(team.id)"
          @select.prevent="view.toggleTeam(team.id)"
        >
          <Check class="tick" />{{ team.name }}
        </Menu.CheckboxItem>
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
</template>

<style scoped>
.trigger {
  justify-content: space-between;
  width: 148px;
  padding-right: 8px;
}
</style>

<script setup lang="ts">
import { nameOf, type PicksField, type Row } from '@common/admin/resource';
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { toggled } from '../components/toggled';
import { useAnswer } from './answer';
import FieldGroup from './FieldGroup.vue';
import RowButtons from './RowButtons.vue';
import { useWorkspace } from './workspace';

const { field } = defineProps<{ field: PicksField; problem?: string }>();
const rows = defineModel<Row[]>({ required: true });
const workspace = useWorkspace();
const items = useAnswer('adminList', () => ({ kind: field.from }));

const resource = computed(() => workspace.catalogue[field.from]);
const ids = computed(() => rows.value.map(({ id = '' }) => id));
const choices = computed(() => {
  const named = (items.value ?? [])
    .filter(({ values }) => !resource.value.isGlobal?.(values))
    .map(({ id, values }) => ({ id, name: nameOf(resource.value, values), code: values.code }));
  // Two teams' reasons may share a label.
  return named.map(({ id, name, code }) => {
    const isShared = named.some((other) => other.name === name && other.id !== id);
    return { id, label: isShared ? `${name} (${code ?? `number ${id}`})` : name };
  });
});
const globals = computed(() => (items.value?.length ?? 0) - choices.value.length);
const unpicked = computed(() => choices.value.filter(({ id }) => !ids.value.includes(id)));
const obstacle = computed(() => {
  if (rows.value.length >= (field.most ?? Infinity)) return `There can be ${field.most} at most.`;
  return unpicked.value.length
    ? null
    : `There is no other. Create one under ${resource.value.title}.`;
});

const labelOf = (id: string): string =>
  choices.value.find((choice) => choice.id === id)?.label ?? `Number ${id}, which is not listed`;

function toggle(id?: string): void {
  if (id) rows.value = toggled(ids.value, id).map((each) => ({ id: each }));
}
</script>

<template>
  <FieldGroup
    :label="field.label"
    :hint="globals ? `Besides the ${globals} that every team has.` : field.hint"
    :problem="items.result?.ok === false ? items.result.failure.message : problem"
  >
    <p v-if="!items.result" class="caption">Loading…</p>
    <template v-else-if="items.value && field.ordered">
      <ol v-if="ids.length">
        <li v-for="(id, index) in ids" :key="index">
          <span class="muted figures">{{ index + 1 }}</span>
          <span class="label truncate">{{ labelOf(id) }}</span>
          <RowButtons v-model="rows" :index="index" :name="labelOf(id)" />
        </li>
      </ol>
      <div class="add">
        <ChoiceMenu :icon="Plus" :choices="unpicked" :obstacle="obstacle" @choose="toggle">
          Add a {{ resource.noun }}
        </ChoiceMenu>
      </div>
    </template>
    <div v-else-if="choices.length" class="ticks">
      <label v-for="{ id, label } in choices" :key="id" class="choice">
        <input type="checkbox" :checked="ids.includes(id)" @change="toggle(id)" />
        <span class="truncate" :title="label">{{ label }}</span>
      </label>
    </div>
    <p v-else-if="items.value" class="caption">
      None to assign. Under {{ resource.title }}, create one that is not for every team.
    </p>
  </FieldGroup>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 10px;
  min-height: 30px;
}

.label {
  flex: 1;
}

.add :deep(.button) {
  min-height: 26px;
  padding: 0 7px;
  font-size: var(--text-small);
}

.ticks {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 0 var(--gap);
}
</style>

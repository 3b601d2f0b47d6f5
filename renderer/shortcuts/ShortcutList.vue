<script setup lang="ts">
import ActionButton from '../components/ActionButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useScreens } from '../shell/screens';
import { SHORTCUT_GROUPS } from './shortcuts';

defineEmits<{ close: [] }>();
const screens = useScreens();
const groups = SHORTCUT_GROUPS.filter(({ screen }) => !screen || screens.has(screen));
</script>

<template>
  <ModalDialog
    heading="Keyboard shortcuts"
    description="Tab reaches everything else."
    wide
    @close="$emit('close')"
  >
    <div class="groups">
      <section v-for="{ heading, keys } in groups" :key="heading">
        <h3 class="caption">{{ heading }}</h3>
        <dl>
          <div v-for="[key, action] in keys" :key="key">
            <dt>{{ action }}</dt>
            <dd>
              <kbd>{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
    <template #actions><ActionButton @click="$emit('close')">Close</ActionButton></template>
  </ModalDialog>
</template>

<style scoped>
.groups {
  columns: 280px 2;
  column-gap: 40px;
}

section {
  padding-bottom: var(--gap);
  break-inside: avoid;
}

dl > div {
  display: flex;
  align-items: center;
  justify-content: space-between;
  min-height: 30px;
}

dd {
  font-size: var(--text-small);
}
</style>

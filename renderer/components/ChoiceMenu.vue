<script setup lang="ts" generic="Choice extends { id: string; label: string }">
import { ChevronDown } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import type { Component } from 'vue';
import ActionButton from './ActionButton.vue';
import BusyIcon from './BusyIcon.vue';

// An action that takes one of several choices, such as reasons. With none, it is a plain button.
defineProps<{ icon: Component; choices: Choice[]; obstacle?: string | null; pending?: boolean }>();
defineEmits<{ choose: [id?: Choice['id']] }>();
</script>

<template>
  <ActionButton
    v-if="choices.length === 0 || (obstacle && !pending)"
    :icon="icon"
    :obstacle="obstacle"
    :pending="pending"
    @click="$emit('choose')"
  >
    <slot />
  </ActionButton>
  <Menu.Root v-else :modal="false">
    <Menu.Trigger class="button" :aria-busy="pending">
      <component :is="pending ? BusyIcon : icon" /><slot /><ChevronDown class="muted" />
    </Menu.Trigger>
    <Menu.Portal>
      <Menu.Content class="floating menu" align="start" :side-offset="6" :collision-padding="8">
        <Menu.Item
          v-for="choice in choices"
          :key="choice.id"
          class="menu-item"
          :disabled="pending"
          @select="$emit('choose', choice.id)"
        >
          {{ choice.label }}
        </Menu.Item>
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
</template>

<script setup lang="ts" generic="Choice extends { id: string; label: string }">
import { Check, ChevronDown } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import type { Component } from 'vue';
import ActionButton from './ActionButton.vue';
import BusyIcon from './BusyIcon.vue';

// An action that takes one of several choices, such as reasons. With none, it is a plain button.
defineProps<{
  icon: Component;
  choices: Choice[];
  /** Given where several may be chosen. The menu then stays open, and the last tick cannot be cleared. */
  ticked?: string[];
  obstacle?: string | null;
  pending?: boolean;
}>();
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
        <template v-if="ticked">
          <Menu.CheckboxItem
            v-for="{ id, label } in choices"
            :key="id"
            class="menu-item"
            :model-value="ticked.includes(id)"
            @select.prevent="ticked.join() === id || $emit('choose', id)"
          >
            <Check class="tick" />{{ label }}
          </Menu.CheckboxItem>
        </template>
        <template v-else>
          <Menu.Item
            v-for="choice in choices"
            :key="choice.id"
            class="menu-item"
            :disabled="pending"
            @select="$emit('choose', choice.id)"
          >
            {{ choice.label }}
          </Menu.Item>
        </template>
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
</template>

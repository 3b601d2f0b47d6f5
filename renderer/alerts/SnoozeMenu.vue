<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { BellOff } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import { formatLength } from '../time/format';
import { useAttention } from './attention';

const MINUTES = [5, 15, 30, 60];

defineProps<{ alert: Alert }>();
const attention = useAttention();
</script>

<template>
  <Menu.Root :modal="false">
    <Menu.Trigger class="button small quiet" aria-label="Snooze" title="Snooze"
      ><BellOff /><slot
    /></Menu.Trigger>
    <Menu.Portal>
      <Menu.Content class="floating menu" align="end" :side-offset="4" :collision-padding="8">
        <Menu.Item
          v-for="minutes in MINUTES"
          :key="minutes"
          class="menu-item"
          @select="attention.snooze(alert, minutes)"
        >
          Snooze for {{ formatLength(minutes * 60_000) }}
        </Menu.Item>
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
</template>

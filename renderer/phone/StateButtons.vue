<script setup lang="ts">
import { Check, CircleMinus } from '@lucide/vue';
import { useOwnState } from '../agents/own-state';
import ActionButton from '../components/ActionButton.vue';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { useDesk } from '../state/desk';

const desk = useDesk();
const own = useOwnState();
</script>

<template>
  <div class="buttons">
    <ActionButton
      v-if="desk.user?.state !== 'READY'"
      class="primary"
      :icon="Check"
      :obstacle="own.obstacle"
      @click="own.goReady()"
      >Go Ready</ActionButton
    >
    <ChoiceMenu
      :icon="CircleMinus"
      :choices="desk.reasonCodes.NOT_READY"
      :obstacle="own.obstacle"
      :pending="own.pending"
      @choose="own.goNotReady"
      >Not ready</ChoiceMenu
    >
  </div>
</template>

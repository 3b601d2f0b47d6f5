<script setup lang="ts">
import type { User } from '@common/model/agent';
import { isWrappingUp } from '@common/wrap-up';
import { useDesk } from '../state/desk';
import CallCard from './CallCard.vue';
import WrapUpCard from './WrapUpCard.vue';

defineProps<{ user: User }>();
const desk = useDesk();
</script>

<template>
  <WrapUpCard v-if="isWrappingUp(user)" :user="user" />
  <CallCard v-for="[id, dialog] in desk.dialogs" :key="id" :dialog="dialog" :user="user" />
</template>

<script setup lang="ts">
import NotReadyQuestion from './NotReadyQuestion.vue';
import SignOutQuestion from './SignOutQuestion.vue';
import { useSupervision } from './supervision';

const supervision = useSupervision();
</script>

<template>
  <SignOutQuestion
    v-if="supervision.question?.kind === 'sign-out'"
    :agent="supervision.question.agent"
  />
  <NotReadyQuestion v-else-if="supervision.question" :agent="supervision.question.agent" />
</template>

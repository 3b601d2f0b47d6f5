<script setup lang="ts">
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const ROLES = ['agent', 'supervisor'] as const;
const REQUEST = { key: 'rejoin the demo', goal: 'sign in again' };

const desk = useDesk();
const requests = useRequests();
</script>

<template>
  <div class="buttons" role="group" aria-label="Sign in again">
    <ActionButton
      v-for="role in ROLES"
      :key="role"
      :obstacle="desk.dialogs.size > 0 ? 'Finish your call first.' : desk.offline"
      @click="requests.send(REQUEST, 'rejoinDemo', { role })"
    >
      As the {{ role }}
    </ActionButton>
  </div>
</template>

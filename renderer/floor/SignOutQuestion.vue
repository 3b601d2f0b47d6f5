<script setup lang="ts">
import { fullName, type Agent } from '@common/model/agent';
import { hasCall } from '@common/model/supervision';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';
import { useSupervision } from './supervision';

const props = defineProps<{ agent: Agent }>();
const desk = useDesk();
const supervision = useSupervision();

const current = computed(() => desk.agents.get(props.agent.id) ?? props.agent);
</script>

<template>
  <ModalDialog
    :heading="`Sign out ${fullName(agent)}?`"
    description="They get no more calls until they sign in again, which you cannot do for them."
    @close="supervision.question = null"
  >
    <template v-if="hasCall(current)" #default>
      <MessageBox tone="warning">They are on a call at the moment.</MessageBox>
    </template>
    <template #actions>
      <ActionButton @click="supervision.question = null">Cancel</ActionButton>
      <ActionButton
        class="danger"
        :obstacle="supervision.obstacleTo('LOGOUT', current)"
        @click="supervision.force(agent, 'LOGOUT')"
      >
        Sign out
      </ActionButton>
    </template>
  </ModalDialog>
</template>

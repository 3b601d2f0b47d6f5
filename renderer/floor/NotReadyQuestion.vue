<script setup lang="ts">
import { fullName, type Agent } from '@common/model/agent';
import { ref } from 'vue';
import ReasonPicker from '../agents/ReasonPicker.vue';
import ActionButton from '../components/ActionButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';
import { useSupervision } from './supervision';

defineProps<{ agent: Agent }>();
const desk = useDesk();
const supervision = useSupervision();
const reasonId = ref(desk.reasonCodes.NOT_READY[0]?.id);
</script>

<template>
  <ModalDialog
    :heading="`Go Not ready to monitor ${fullName(agent)}?`"
    description="Finesse lets you monitor only while you are Not ready. You stay so afterwards, until you choose Ready."
    @close="supervision.question = null"
  >
    <template v-if="desk.reasonCodes.NOT_READY.length > 0" #default>
      <ReasonPicker v-model="reasonId" label="Reason" :reasons="desk.reasonCodes.NOT_READY" />
    </template>
    <template #actions>
      <ActionButton @click="supervision.question = null">Cancel</ActionButton>
      <ActionButton
        class="primary"
        :obstacle="supervision.obstacleTo('monitor', desk.agents.get(agent.id) ?? agent)"
        @click="supervision.goNotReadyAndMonitor(agent, reasonId)"
      >
        Go Not ready and monitor
      </ActionButton>
    </template>
  </ModalDialog>
</template>

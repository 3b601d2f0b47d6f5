<script setup lang="ts">
import type { Fact, NodeDiagnostics } from '@common/admin/answers';
import type { Result } from '@common/failure';
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import FactList from '../components/FactList.vue';
import MessageBox from '../components/MessageBox.vue';
import TonePill from '../components/TonePill.vue';
import CertificateDialog from '../connection/CertificateDialog.vue';

const { node } = defineProps<{ node: NodeDiagnostics }>();
const emit = defineEmits<{ trusted: [] }>();
const asksTrust = ref(false);

const inService = computed(() => node.systemInfo.ok && node.systemInfo.value.inService);
const status = computed(() => {
  if (!node.systemInfo.ok) return 'Not known';
  return inService.value ? 'In service' : 'Out of service';
});
const certificates = computed(() =>
  node.systemInfo.ok ? undefined : node.systemInfo.failure.certificates,
);
const parts = computed((): Record<string, Result<Fact[]>> => {
  const { systemInfo, portal } = node;
  return {
    System: systemInfo.ok ? { ok: true, value: systemInfo.value.facts } : systemInfo,
    ...(portal && { Version: portal.version, Performance: portal.performance }),
  };
});

function trusted(): void {
  asksTrust.value = false;
  emit('trusted');
}
</script>

<template>
  <section class="card" :aria-label="`${node.role} node`">
    <header>
      <h3>{{ node.role }}</h3>
      <span class="caption truncate">{{ node.node }}</span>
      <TonePill :tone="inService ? 'good' : 'danger'" :icon="inService ? CircleCheck : CircleAlert">
        {{ status }}
      </TonePill>
    </header>
    <div v-for="(part, heading) in parts" :key="heading" class="part">
      <h4>{{ heading }}</h4>
      <FactList v-if="part.ok" class="figures" :facts="part.value" />
      <MessageBox v-else tone="warning" :detail="part.failure.detail">
        {{ part.failure.message }}
        <template v-if="certificates" #actions>
          <ActionButton @click="asksTrust = true">Review the certificate…</ActionButton>
        </template>
      </MessageBox>
    </div>
    <CertificateDialog
      v-if="asksTrust && certificates"
      :certificates="certificates"
      @trusted="trusted"
      @close="asksTrust = false"
    />
  </section>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 10px 16px;
}

header .caption {
  flex: 1;
}

.part {
  padding: 10px 16px 14px;
  border-top: 1px solid var(--line);
}

h4 {
  margin: 0 0 6px;
  font-weight: 600;
}

.part :deep(dt) {
  max-width: 70%;
}
</style>

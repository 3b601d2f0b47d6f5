<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import LockNote from '../components/LockNote.vue';
import { useDesk } from '../state/desk';
import type { AddressProblems } from './address-problems';
import FormField from './FormField.vue';
import { useSignIn } from './sign-in';

defineProps<{ problems: AddressProblems }>();
const signIn = useSignIn();
const { draft } = signIn;
const { locked } = useDesk().workstation;
const serversLocked = locked.includes('servers');

// An override that is in force should not be out of sight.
const startsOpen =
  (!serversLocked &&
    (draft.secondary !== '' || draft.transport !== 'auto' || draft.notificationPort !== null)) ||
  (!locked.includes('proxy') && draft.proxy !== '');

const port = computed({
  get: () => String(draft.notificationPort ?? ''),
  set: (text) => (draft.notificationPort = text === '' ? null : Number(text)),
});
</script>

<template>
  <details :open="startsOpen">
    <summary class="muted"><ChevronRight />Advanced</summary>
    <div class="fields">
      <FormField
        v-model="draft.secondary"
        label="Secondary node"
        placeholder="Automatic"
        :readonly="serversLocked"
        :problem="problems.secondary"
      />
      <div class="transport">
        <label for="transport">Transport</label>
        <select id="transport" v-model="draft.transport" class="input" :disabled="serversLocked">
          <option value="auto">Automatic</option>
          <option value="websocket">WebSocket</option>
          <option value="bosh">BOSH</option>
        </select>
      </div>
      <FormField
        v-model="port"
        label="Notification port"
        type="number"
        min="1"
        max="65535"
        placeholder="Automatic"
        :readonly="serversLocked"
      />
      <FormField
        v-model="draft.proxy"
        label="Proxy"
        placeholder="None"
        :readonly="locked.includes('proxy')"
        :invalid="signIn.fieldAtFault === 'proxy'"
        :problem="problems.proxy"
      />
      <LockNote v-if="serversLocked || locked.includes('proxy')" class="lock"
        >Your administrator sets the greyed fields.</LockNote
      >
    </div>
  </details>
</template>

<style scoped>
summary {
  display: flex;
  align-items: center;
  gap: 3px;
  width: fit-content;
  min-height: 24px;
  border-radius: var(--radius);
  cursor: pointer;
  list-style: none;
}

[open] .lucide {
  rotate: 90deg;
}

.fields {
  display: grid;
  grid-template-columns: 1fr 122px 122px;
  gap: 8px;
  margin-top: 6px;
  font-size: var(--text-compact);
}

.lock {
  grid-column: span 2;
  margin-top: 20px;
}

.transport {
  display: grid;
  align-content: start;
  gap: 4px;
}

.transport label {
  font-weight: 500;
}

@media (width < 480px) {
  .fields {
    grid-template-columns: minmax(0, 1fr);
  }

  .lock {
    grid-column: auto;
    margin-top: 0;
  }
}
</style>

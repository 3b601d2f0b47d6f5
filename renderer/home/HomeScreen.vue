<script setup lang="ts">
import { Check, CircleMinus } from '@lucide/vue';
import { useOwnState } from '../agents/own-state';
import StateLine from '../agents/StateLine.vue';
import CallFacts from '../calls/CallFacts.vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';

const desk = useDesk();
const own = useOwnState();
</script>

<template>
  <div v-if="desk.user" class="home">
    <header>
      <p class="greeting">Hello, {{ desk.user.firstName || desk.user.id }}</p>
      <p class="muted">
        <template v-if="desk.user.teamName">{{ desk.user.teamName }} · </template>
        Extension {{ desk.user.extension }}
      </p>
    </header>
    <section class="card" aria-labelledby="your-state">
      <h2 id="your-state" class="caption">Your state</h2>
      <StateLine class="state" :agent="desk.user" />
      <div class="choices">
        <ActionButton
          class="primary"
          :icon="Check"
          :obstacle="
            own.obstacle ?? (desk.user.state === 'READY' ? 'You are already Ready.' : null)
          "
          @click="own.goReady()"
        >
          Go Ready
        </ActionButton>
        <ActionButton
          v-for="reason in desk.reasonCodes.NOT_READY"
          :key="reason.id"
          :icon="CircleMinus"
          :obstacle="own.obstacle"
          @click="own.goNotReady(reason.id)"
        >
          {{ reason.label }}
        </ActionButton>
        <ActionButton
          v-if="desk.reasonCodes.NOT_READY.length === 0"
          :icon="CircleMinus"
          :obstacle="own.obstacle"
          @click="own.goNotReady()"
        >
          Not ready
        </ActionButton>
      </div>
    </section>
    <section class="card" aria-labelledby="your-calls">
      <h2 id="your-calls" class="caption">Your calls</h2>
      <div v-for="[id, dialog] in desk.dialogs" :key="id">
        <CallFacts :dialog="dialog" :extension="desk.user.extension" />
      </div>
      <p v-if="desk.dialogs.size === 0" class="muted">
        {{
          desk.user.state === 'READY'
            ? 'The next call rings on your phone and appears here.'
            : 'Go Ready to take calls from your queues.'
        }}
      </p>
    </section>
  </div>
</template>

<style scoped>
.home {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--gap);
  padding: 6vh max(24px, 50% - 310px) 24px;
  overflow-y: auto;
}

header {
  margin-bottom: 8px;
}

.greeting {
  font-size: var(--text-figure);
  font-weight: 600;
  letter-spacing: -0.02em;
}

section {
  display: grid;
  gap: var(--gap);
  padding: 16px 20px 20px;
}

.state {
  font-size: var(--text-title);
}

.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
}
</style>

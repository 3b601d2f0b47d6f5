<script setup lang="ts">
import { Wrench } from '@lucide/vue';
import { computed } from 'vue';
import { useAdminSession } from '../admin/session';
import ActionButton from '../components/ActionButton.vue';
import BrandMark from '../components/BrandMark.vue';
import BusyIcon from '../components/BusyIcon.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageStack from '../shell/MessageStack.vue';
import { useDesk } from '../state/desk';
import DemoOffer from './DemoOffer.vue';
import { useSignIn } from './sign-in';
import SignInForm from './SignInForm.vue';

const desk = useDesk();
const admin = useAdminSession();
const signIn = useSignIn();

// The form shows its own progress. This is for the demo, and for a window reloaded mid-attempt.
const underWay = computed(
  () => signIn.attempt === 'demo' || (!signIn.attempt && desk.session.phase !== 'signed-out'),
);
const isDemo = computed(() => signIn.attempt === 'demo' || desk.demo !== null);
</script>

<template>
  <main>
    <EmptyState
      v-if="underWay"
      tone="info"
      :icon="BusyIcon"
      :heading="isDemo ? 'Starting the demo…' : 'Signing in…'"
    >
      {{ isDemo ? 'A simulated contact centre is opening on this computer.' : '' }}
      <template #actions>
        <ActionButton @click="signIn.cancel()">Cancel</ActionButton>
      </template>
    </EmptyState>
    <div v-else class="card sheet">
      <div class="side">
        <BrandMark class="brand" />
        <DemoOffer />
      </div>
      <div class="form">
        <SignInForm />
        <ActionButton
          class="quiet small administer"
          :icon="Wrench"
          :obstacle="signIn.attempt && 'Wait for the sign-in, or cancel it.'"
          @click="admin.standsAlone = true"
        >
          Administer Finesse
        </ActionButton>
      </div>
    </div>
    <MessageStack class="messages" />
  </main>
</template>

<style scoped>
main {
  display: flex;
  min-height: 100%;
  padding: 16px;
}

.sheet {
  display: grid;
  grid-template-columns: 5fr 7fr;
  width: 860px;
  margin: auto;
  overflow: hidden;
}

.side {
  display: flex;
  flex-direction: column;
  gap: 20px;
  padding: 28px;
  border-right: 1px solid var(--line);
  background: var(--surface-hover);
}

.brand {
  font-size: 1.25rem;
}

.form {
  position: relative;
  display: grid;
  padding: 28px 32px;
}

.form > :deep(.administer) {
  position: absolute;
  top: 30px;
  right: 25px;
}

.messages {
  position: fixed;
  right: 0;
  bottom: 0;
}

@media (width < 720px) {
  .sheet {
    grid-template-columns: minmax(0, 1fr);
  }

  .side {
    border-right: 0;
  }

  .side,
  .form {
    padding: 16px;
  }
}
</style>

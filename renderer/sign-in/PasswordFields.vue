<script setup lang="ts">
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import FormField from './FormField.vue';
import { useSignIn } from './sign-in';

const desk = useDesk();
const signIn = useSignIn();
const { draft } = signIn;

const isRemembered = computed(() => {
  const account = desk.workstation.rememberedAccount;
  return account?.server === draft.server.trim() && account.id === draft.id.trim();
});
</script>

<template>
  <div class="pair">
    <FormField
      v-model="draft.id"
      label="ID"
      placeholder="ID or login name"
      autocomplete="username"
      required
    />
    <FormField
      v-if="!draft.singleSignOn"
      v-model="draft.password"
      label="Password"
      type="password"
      autocomplete="current-password"
      :placeholder="isRemembered ? 'Remembered' : undefined"
      :required="!isRemembered"
      :invalid="signIn.fieldAtFault === 'password'"
    />
    <!-- The identity provider's page needs a window of our own. -->
    <label v-if="desk.hasWindows || draft.singleSignOn" class="choice">
      <input v-model="draft.singleSignOn" type="checkbox" />Use single sign-on
    </label>
    <label v-if="desk.workstation.hasKeychain && !draft.singleSignOn" class="choice">
      <input v-model="draft.rememberPassword" type="checkbox" />Remember my password
    </label>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px var(--gap);
}

.pair > :first-child:has(+ .choice) {
  grid-column: 1 / -1;
}
</style>

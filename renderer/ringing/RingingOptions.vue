<script setup lang="ts">
import { usePreference } from '../state/remembered';
import AllowNotifications from './AllowNotifications.vue';

const ring = usePreference('ring');
</script>

<template>
  <label class="choice"><input v-model="ring" type="checkbox" />Ring on this computer</label>
  <AllowNotifications />
</template>

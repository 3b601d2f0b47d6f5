<script setup lang="ts">
import { Volume2 } from '@lucide/vue';
import { playChime } from '../alerts/chime';
import ActionButton from '../components/ActionButton.vue';
import AllowNotifications from '../ringing/AllowNotifications.vue';
import { usePreference } from '../state/remembered';
import { formatLength } from '../time/format';
import SettingsSection from './SettingsSection.vue';

const notifications = usePreference('alertNotifications');
const sound = usePreference('alertSound');
const reminder = usePreference('notReadyReminderMinutes');
const reminders = [...new Set([1, 5, 10, 15, 20, 30, 45, 60, 90, reminder.value ?? 1])];
</script>

<template>
  <SettingsSection heading="Alerts and reminders">
    <div>
      <div class="buttons">
        <label class="choice"
          ><input v-model="notifications" type="checkbox" />Show a system notification</label
        >
        <AllowNotifications v-if="notifications" />
      </div>
      <div class="buttons">
        <label class="choice"><input v-model="sound" type="checkbox" />Play a sound</label>
        <ActionButton class="small quiet" :icon="Volume2" @click="playChime">Hear it</ActionButton>
      </div>
    </div>
    <label class="labelled"
      >Remind me when I have been Not ready for
      <select v-model="reminder" class="input">
        <option :value="null">Never</option>
        <option v-for="minutes in reminders" :key="minutes" :value="minutes">
          {{ formatLength(minutes * 60_000) }}
        </option>
      </select>
    </label>
  </SettingsSection>
</template>

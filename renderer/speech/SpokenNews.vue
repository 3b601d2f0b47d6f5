<script setup lang="ts">
import { onScopeDispose } from 'vue';
import { useOwnNews } from './own-news';
import { useSpeech } from './speech';

const speech = useSpeech();

useOwnNews();
// The next person at this workstation must not find the last one's callers.
onScopeDispose(speech.forget);
</script>

<template>
  <!-- An explicit aria-live also keeps these audible while a dialog hides the rest of the page. -->
  <section class="visually-hidden" aria-label="Announcements">
    <div
      v-for="urgent in [true, false]"
      :key="`${urgent}`"
      :aria-live="urgent ? 'assertive' : 'polite'"
    >
      <p v-for="{ id, text } in speech.said.filter((each) => each.urgent === urgent)" :key="id">
        {{ text }}
      </p>
    </div>
  </section>
</template>

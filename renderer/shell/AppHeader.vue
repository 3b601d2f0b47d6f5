<script setup lang="ts">
import { fullName, type User } from '@common/model/agent';
import { FlaskConical, Smartphone } from '@lucide/vue';
import BrandMark from '../components/BrandMark.vue';
import TonePill from '../components/TonePill.vue';
import ConnectionStatus from '../connection/ConnectionStatus.vue';
import PaletteButton from '../palette/PaletteButton.vue';
import { MOBILE_MODES } from '../sign-in/mobile-modes';
import { useDesk } from '../state/desk';
import StateMenu from './StateMenu.vue';

defineProps<{ user: User }>();
const demoOpen = defineModel<boolean>('demoOpen', { required: true });
const desk = useDesk();
</script>

<template>
  <header>
    <BrandMark class="brand" />
    <PaletteButton />
    <button
      v-if="desk.demo"
      class="demo"
      type="button"
      data-tone="warning"
      :aria-expanded="demoOpen"
      @click="demoOpen = !demoOpen"
    >
      <FlaskConical /><strong>Demo</strong> <span class="invitation">Ring, or break a node</span>
    </button>
    <ConnectionStatus class="connection" />
    <TonePill
      v-if="user.mobileAgent"
      tone="neutral"
      :icon="Smartphone"
      :title="MOBILE_MODES[user.mobileAgent.mode]"
    >
      Mobile · {{ user.mobileAgent.dialNumber }}
    </TonePill>
    <StateMenu :user="user" />
    <p class="user">
      <strong class="truncate" :title="fullName(user)">{{ fullName(user) }}</strong>
      <span class="caption figures">Ext. {{ user.extension }}</span>
    </p>
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 16px;
  min-height: 50px;
  padding: 0 16px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.brand {
  font-size: 1rem;
}

.demo {
  display: flex;
  flex: none;
  align-items: center;
  gap: 5px;
  min-height: 26px;
  padding: 0 11px 0 9px;
  border: 1px solid transparent;
  border-radius: 13px;
  background: var(--tone-tint);
  color: var(--tone);
  font-size: var(--text-small);
}

.demo:is(:hover, [aria-expanded='true']) {
  border-color: var(--tone);
}

.invitation {
  margin-left: 2px;
  padding-left: 7px;
  border-left: 1px solid;
  border-color: color-mix(in srgb, var(--tone) 35%, transparent);
}

.connection {
  margin-left: auto;
}

.user {
  display: grid;
  flex: none;
  max-width: 180px;
  font-size: var(--text-compact);
  line-height: 1.25;
  text-align: right;
}

@media (width < 1000px) {
  header {
    flex-wrap: wrap;
    gap: 6px 12px;
    padding: 8px var(--gap);
  }

  .connection {
    margin-left: 0;
  }

  .user {
    margin-left: auto;
  }
}
</style>

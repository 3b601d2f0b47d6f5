<script setup lang="ts">
import BrandMark from '../components/BrandMark.vue';
import MessageStack from '../shell/MessageStack.vue';
import AdminScreen from './AdminScreen.vue';
</script>

<template>
  <div class="window">
    <header>
      <BrandMark class="brand" />
      <h1 class="muted">Administration</h1>
    </header>
    <main><AdminScreen /></main>
    <MessageStack class="messages" />
  </div>
</template>

<style scoped>
.window {
  display: flex;
  flex-direction: column;
  height: 100%;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 14px;
  min-height: 50px;
  padding: 0 16px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.brand {
  font-size: 1rem;
}

h1 {
  padding-left: 14px;
  border-left: 1px solid var(--line-control);
  font-weight: 500;
}

main {
  display: flex;
  flex: 1;
  min-height: 0;
}

.messages {
  position: fixed;
  right: 0;
  bottom: 0;
}
</style>

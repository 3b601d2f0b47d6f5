<template>
  <small title="Finesse has no figure for some of what this covers."> partial</small>
</template>

<style scoped>
small {
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 400;
  letter-spacing: 0;
}
</style>

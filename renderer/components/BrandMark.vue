<template>
  <span class="brand"><img src="../logo.svg" alt="" />Floorwatch</span>
</template>

<style scoped>
.brand {
  display: inline-flex;
  align-items: center;
  gap: 0.55em;
  font-weight: 650;
  letter-spacing: -0.015em;
}

img {
  width: 1.45em;
  height: 1.45em;
}
</style>

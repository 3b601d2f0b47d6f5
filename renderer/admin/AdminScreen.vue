<template>
  <section aria-label="Administration" />
</template>

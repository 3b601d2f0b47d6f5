import { usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed } from 'vue';

/** The theme's tokens as a canvas needs them. `of` is a new function whenever the theme changes. */
export const useColours = defineStore('colours', () => {
  const dark = usePreferredDark();
  const of = computed(() => {
    void dark.value;
    const known = new Map<string, string>();
    return (token: string): string => {
      const colour =
        known.get(token) ??
        getComputedStyle(document.documentElement).getPropertyValue(`--${token}`);
      known.set(token, colour);
      return colour;
    };
  });
  return { of };
});

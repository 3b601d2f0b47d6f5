import { useEventListener } from '@vueuse/core';
import { defineStore } from 'pinia';
import { onScopeDispose, ref } from 'vue';

type Overlay = 'palette' | 'shortcuts' | 'team-message';

/** What lies over the screen, of the things that can be opened from any. */
export const useOverlay = defineStore('overlay', () => {
  const shown = ref<Overlay | null>(null);

  /** Named, because the palette's last act may have been to open the other. */
  function close(overlay: Overlay): void {
    if (shown.value === overlay) shown.value = null;
  }

  return { shown, close };
});

const TAKES_TEXT = 'input:not([type=checkbox], [type=radio]), textarea, select';

export function useOverlayKeys(): void {
  const overlay = useOverlay();
  onScopeDispose(() => (overlay.shown = null));

  function askedFor({
    key,
    ctrlKey,
    metaKey,
    altKey,
    shiftKey,
    target,
  }: KeyboardEvent): Overlay | null {
    if (key === '?')
      return target instanceof Element && target.matches(TAKES_TEXT) ? null : 'shortcuts';
    return (ctrlKey || metaKey) && !altKey && !shiftKey && /^k$/i.test(key) ? 'palette' : null;
  }

  useEventListener('keydown', (event) => {
    const wanted = askedFor(event);
    if (!wanted) return;
    event.preventDefault();
    const canYield = overlay.shown === 'palette' || overlay.shown === 'shortcuts';
    const isQuestionOpen = !canYield && document.querySelector('.modal-scrim');
    if (!event.repeat && !isQuestionOpen) overlay.shown = overlay.shown === wanted ? null : wanted;
  });
}

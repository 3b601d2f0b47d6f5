import { catalogueFor } from '@common/admin/catalogue';
import {
  isSame,
  type Collection,
  type Kind,
  type Target,
  type Values,
} from '@common/admin/resource';
import { SAMPLE_CALL } from '@common/admin/sample-call';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { useAdminSession } from './session';

export type PageId = Exclude<Kind, 'systemVariables'> | 'diagnostics';

interface Draft {
  target: Target;
  changes: Values;
  /** What each changed field held when the user began on it. */
  seen: Values;
}

export function keyOf({ kind, bookId = '', id = '' }: Target): string {
  return JSON.stringify([kind, bookId, id]);
}

/** Where the administrator is, and all that they have typed but not saved. It outlasts any screen. */
export const useWorkspace = defineStore('admin-workspace', () => {
  const session = useAdminSession();
  const page = ref<PageId>('notReadyReasons');
  const bookId = ref<string>();
  const sampleCall = shallowRef(SAMPLE_CALL);
  const drafts = shallowReactive(new Map<string, Draft>());
  /** By collection. An empty id is a new item. */
  const opened = shallowReactive(new Map<string, string>());
  const catalogue = computed(() =>
    catalogueFor(session.current ?? { platform: 'CCE', isRecent: false }),
  );

  // Drafts wait out a session that ends by itself, but only for the same administrator and server.
  let owner = '';
  watch(
    () => session.current,
    (current) => {
      if (!current) return;
      if (owner !== `${current.id} ${current.node}`) clear();
      owner = `${current.id} ${current.node}`;
    },
    { immediate: true, flush: 'sync' },
  );

  function clear(): void {
    drafts.clear();
    opened.clear();
    page.value = 'notReadyReasons';
    bookId.value = undefined;
  }

  function changesTo(target: Target): Values {
    return drafts.get(keyOf(target))?.changes ?? {};
  }

  function seenOf(target: Target): Values {
    return drafts.get(keyOf(target))?.seen ?? {};
  }

  /** Keeps those of `changes` that differ from `base`. */
  function keep(target: Target, changes: Values, base: Values): void {
    const real = Object.entries(changes).filter(([key, value]) => !isSame(value, base[key]));
    if (!real.length) return discard(target);
    const began = Object.entries({ ...base, ...seenOf(target) });
    const kept = Object.fromEntries(real);
    const seen = Object.fromEntries(began.filter(([key]) => key in kept));
    drafts.set(keyOf(target), { target, changes: kept, seen });
  }

  function discard(target: Target): void {
    drafts.delete(keyOf(target));
  }

  /** With no `bookId`, those of every book. */
  function draftsIn({ kind, bookId }: Collection): Draft[] {
    return [...drafts.values()].filter(
      ({ target }) => target.kind === kind && (!bookId || target.bookId === bookId),
    );
  }

  return {
    page,
    bookId,
    sampleCall,
    opened,
    catalogue,
    unsaved: computed(() => drafts.size),
    clear,
    changesTo,
    seenOf,
    keep,
    discard,
    draftsIn,
  };
});

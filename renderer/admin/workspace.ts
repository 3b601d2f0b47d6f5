import { catalogueFor } from '@common/admin/catalogue';
import type { Draft, ImportLabel, Kept, PageId, Place } from '@common/admin/kept';
import { isSame, keyOf, type Collection, type Target, type Values } from '@common/admin/resource';
import { SAMPLE_CALL } from '@common/admin/sample-call';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { useAdminSession } from './session';

const NOTHING_KEPT: Kept = { drafts: [], place: null, lastImport: null };

/**
 * Where the administrator is, and all that they have typed but not saved. Main keeps a copy, which
 * it gives back after a reload, and only to the same administrator.
 */
export const useWorkspace = defineStore('admin-workspace', () => {
  const session = useAdminSession();
  const isRestored = ref(false);
  const page = ref<PageId>('notReadyReasons');
  const bookId = ref<string>();
  const sampleCall = shallowRef(SAMPLE_CALL);
  const drafts = shallowReactive(new Map<string, Draft>());
  /** By collection. An empty id is a new item. */
  const opened = shallowReactive(new Map<string, string>());
  const lastImport = shallowRef<ImportLabel | null>(null);
  /** Finesse ended the session while there were drafts. */
  const draftsAreWaiting = ref(false);
  const catalogue = computed(() =>
    catalogueFor(session.current ?? { platform: 'CCE', isRecent: false, primaryHosts: [] }),
  );
  const place = computed((): Place => ({
    page: page.value,
    bookId: bookId.value,
    opened: Object.fromEntries(opened),
    sampleCall: sampleCall.value,
  }));

  watch(
    () => session.current,
    async (current) => {
      draftsAreWaiting.value = current === null && session.failure !== null && drafts.size > 0;
      isRestored.value = false;
      restore(NOTHING_KEPT);
      if (!current) return;
      const kept = await session.ask('adminKept', {});
      if (session.current !== current) return;
      if (kept.ok) restore(kept.value);
      if (current.primaryWasDown && !(kept.ok && kept.value.place)) page.value = 'diagnostics';
      isRestored.value = true;
    },
    { immediate: true },
  );
  // Whoever opens administration from the first screen next may be someone else.
  watch(
    () => session.standsAlone,
    () => (draftsAreWaiting.value = false),
  );
  watch(place, (now) => isRestored.value && void session.ask('adminKeepPlace', now));

  function restore(kept: Kept): void {
    drafts.clear();
    for (const draft of kept.drafts) drafts.set(keyOf(draft.target), draft);
    opened.clear();
    for (const [key, id] of Object.entries(kept.place?.opened ?? {})) opened.set(key, id);
    page.value = kept.lastImport ? 'contacts' : (kept.place?.page ?? 'notReadyReasons');
    bookId.value = kept.place?.bookId;
    sampleCall.value = kept.place?.sampleCall ?? SAMPLE_CALL;
    lastImport.value = kept.lastImport;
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
    const began = Object.entries({ ...base, ...seenOf(target) });
    const kept = Object.fromEntries(real);
    const seen = Object.fromEntries(began.filter(([key]) => key in kept));
    const draft = { target: { ...target }, changes: kept, seen };
    if (real.length) drafts.set(keyOf(target), draft);
    else drafts.delete(keyOf(target));
    void session.ask('adminKeepDraft', draft);
  }

  function discard(target: Target): void {
    keep(target, {}, {});
  }

  /** With no `bookId`, those of every book. */
  function draftsIn({ kind, bookId }: Collection): Draft[] {
    return [...drafts.values()].filter(
      ({ target }) => target.kind === kind && (!bookId || target.bookId === bookId),
    );
  }

  return {
    isRestored,
    page,
    bookId,
    sampleCall,
    opened,
    lastImport,
    draftsAreWaiting,
    catalogue,
    unsaved: computed(() => drafts.size),
    changesTo,
    seenOf,
    keep,
    discard,
    draftsIn,
  };
});

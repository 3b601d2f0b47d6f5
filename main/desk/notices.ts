import type { Notice } from '@common/state';
import type { Store } from './store';

/** A notice replaces an earlier one with its id, so that repeats do not pile up. */
export function postNotice(
  { store, serverNow }: { store: Store; serverNow(): number },
  notice: Pick<Notice, 'id' | 'message'> & Partial<Pick<Notice, 'tone' | 'offerReady'>>,
): void {
  const others = store.values.notices.filter(({ id }) => id !== notice.id);
  store.set({
    notices: [...others, { tone: 'warning', offerReady: false, ...notice, at: serverNow() }],
  });
}

export function dismissNotices(store: Store, which: (notice: Notice) => boolean): void {
  store.set({ notices: store.values.notices.filter((notice) => !which(notice)) });
}

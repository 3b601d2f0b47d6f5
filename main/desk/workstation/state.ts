import type { Workstation } from '@common/model/workstation';
import type { Store } from '../store';

export function setWorkstation(store: Store, change: Partial<Workstation>): void {
  store.set({ workstation: { ...store.values.workstation, ...change } });
}

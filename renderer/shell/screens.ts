import { isSupervisor, type User } from '@common/model/agent';
import {
  History,
  ListOrdered,
  MessagesSquare,
  Phone,
  Puzzle,
  Settings,
  Tv,
  Users,
  Wrench,
} from '@lucide/vue';
import { defineStore } from 'pinia';
import { computed, ref, watch, type Component } from 'vue';
import { useChannels } from '../channels/channels';
import { hasGadgets } from '../gadgets/layout';
import { useDesk } from '../state/desk';

export type ScreenId =
  | 'floor'
  | 'queues'
  | 'phone'
  | 'channels'
  | 'gadgets'
  | 'history'
  | 'wallboard'
  | 'admin'
  | 'settings';

interface Screen {
  id: ScreenId;
  label: string;
  icon: Component;
  isFor(user: User): boolean;
}

const SCREENS: Screen[] = [
  { id: 'floor', label: 'Floor', icon: Users, isFor: isSupervisor },
  { id: 'queues', label: 'Queues', icon: ListOrdered, isFor: isSupervisor },
  { id: 'phone', label: 'Phone', icon: Phone, isFor: () => true },
  { id: 'channels', label: 'Channels', icon: MessagesSquare, isFor: () => useChannels().exist },
  { id: 'gadgets', label: 'Gadgets', icon: Puzzle, isFor: () => hasGadgets(useDesk().gadgets) },
  { id: 'history', label: 'History', icon: History, isFor: () => true },
  { id: 'wallboard', label: 'Wallboard', icon: Tv, isFor: isSupervisor },
  // An administrator who takes no calls comes in from the sign-in screen.
  {
    id: 'admin',
    label: 'Admin',
    icon: Wrench,
    isFor: (user) => isSupervisor(user) || !!useDesk().demo,
  },
  { id: 'settings', label: 'Settings', icon: Settings, isFor: () => true },
];

/** The screens that this user may see, and the one that is open. */
export const useScreens = defineStore('screens', () => {
  const desk = useDesk();
  const chosen = ref<ScreenId | null>(null);
  watch(
    () => desk.session.phase,
    () => (chosen.value = null),
  );

  const available = computed(() =>
    SCREENS.filter((screen) => desk.user && screen.isFor(desk.user)),
  );
  const current = computed(
    () => available.value.find(({ id }) => id === chosen.value) ?? available.value[0],
  );

  function open(id: ScreenId): void {
    chosen.value = id;
  }

  return {
    available,
    current,
    open,
    has: (id: ScreenId) => available.value.some((screen) => screen.id === id),
  };
});

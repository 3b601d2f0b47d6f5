<script setup lang="ts">
import type { User } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';
import { Check, ChevronDown, CircleMinus, LogOut } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import {
  computed,
  nextTick,
  onUnmounted,
  ref,
  useTemplateRef,
  type ComponentPublicInstance,
} from 'vue';
import { useOwnState } from '../agents/own-state';
import StatePill from '../agents/StatePill.vue';
import { stateNote } from '../agents/states';
import BusyIcon from '../components/BusyIcon.vue';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import SignOutDialog from './SignOutDialog.vue';

const { user } = defineProps<{ user: User }>();
const desk = useDesk();
const own = useOwnState();
const trigger = useTemplateRef<ComponentPublicInstance>('trigger');
const signingOut = ref(false);

onUnmounted(() => (own.menuOpen = false));

const note = computed(() => stateNote(user, desk.platform));
const locked = computed(() => own.obstacle !== null);
const remark = computed(
  () => own.obstacle ?? (note.value && systemReason(desk.platform, user.reason)?.explanation),
);

/** The item that opened the dialog went with its menu, so the focus has nowhere to return to. */
async function closeSignOut(): Promise<void> {
  signingOut.value = false;
  await nextTick();
  trigger.value?.$el.focus();
}
</script>

<template>
  <Menu.Root v-model:open="own.menuOpen" :modal="false">
    <Menu.Trigger ref="trigger" class="button trigger" :aria-busy="own.pending">
      <span class="visually-hidden">My state:</span>
      <StatePill :state="user.state" />
      <span v-if="note" class="note muted truncate">{{ note }}</span>
      <ElapsedTime class="time" :since="user.stateChangeTime" />
      <component :is="own.pending ? BusyIcon : ChevronDown" class="muted" />
    </Menu.Trigger>
    <Menu.Portal>
      <Menu.Content
        class="floating menu"
        align="end"
        :side-offset="6"
        :collision-padding="8"
        :aria-description="remark || undefined"
      >
        <template v-if="remark">
          <p class="menu-note">{{ remark }}</p>
          <Menu.Separator class="menu-separator" />
        </template>
        <Menu.Item
          class="menu-item"
          data-tone="ready"
          :disabled="locked || user.state === 'READY'"
          @select="own.goReady()"
        >
          <Check />Ready
        </Menu.Item>
        <Menu.Group v-if="desk.reasonCodes.NOT_READY.length > 0" data-tone="not-ready">
          <Menu.Label class="menu-note">Not ready</Menu.Label>
          <Menu.Item
            v-for="reason in desk.reasonCodes.NOT_READY"
            :key="reason.id"
            class="menu-item"
            :disabled="locked"
            @select="own.goNotReady(reason.id)"
          >
            <CircleMinus />{{ reason.label }}
          </Menu.Item>
        </Menu.Group>
        <Menu.Item
          v-else
          class="menu-item"
          data-tone="not-ready"
          :disabled="locked || user.state === 'NOT_READY'"
          @select="own.goNotReady()"
        >
          <CircleMinus />Not ready
        </Menu.Item>
        <Menu.Separator class="menu-separator" />
        <Menu.Item class="menu-item" :disabled="locked" @select="signingOut = true"
          ><LogOut />Sign out…</Menu.Item
        >
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
  <SignOutDialog v-if="signingOut" @close="closeSignOut" />
</template>

<style scoped>
.trigger {
  flex: 0 1 auto;
  min-width: 0;
  gap: 8px;
  min-height: 34px;
  padding: 0 8px 0 6px;
}

.note {
  max-width: 170px;
  font-size: var(--text-compact);
  font-weight: 400;
}

.time {
  min-width: 4.2ch;
  text-align: right;
}
</style>

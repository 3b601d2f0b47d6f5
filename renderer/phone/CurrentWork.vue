<script setup lang="ts">
import type { User } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import { isWrappingUp } from '@common/wrap-up';
import { shallowRef } from 'vue';
import { useDesk } from '../state/desk';
import CallbackDialog from './CallbackDialog.vue';
import CallCard from './CallCard.vue';
import WrapUpCard from './WrapUpCard.vue';

defineProps<{ user: User }>();
const desk = useDesk();
/** Held here, so that the form stays open if the call's card goes. */
const callbackFor = shallowRef<Dialog | null>(desk.openForms.callback?.dialog ?? null);
</script>

<template>
  <WrapUpCard v-if="isWrappingUp(user)" :user="user" />
  <CallCard
    v-for="[id, dialog] in desk.dialogs"
    :key="id"
    :dialog="dialog"
    :user="user"
    @schedule-callback="callbackFor = dialog"
  />
  <CallbackDialog
    v-if="callbackFor"
    :dialog="callbackFor"
    :extension="user.extension"
    @close="callbackFor = null"
  />
</template>

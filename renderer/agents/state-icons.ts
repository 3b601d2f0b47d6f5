import type { StateGroup } from '@common/state-groups';
import {
  BellRing,
  Check,
  CircleMinus,
  CircleQuestionMark,
  LogOut,
  Pause,
  Pencil,
  Phone,
} from '@lucide/vue';
import type { Component } from 'vue';

export const STATE_ICONS: Record<StateGroup, Component> = {
  reserved: BellRing,
  talking: Phone,
  hold: Pause,
  'wrap-up': Pencil,
  ready: Check,
  'not-ready': CircleMinus,
  unknown: CircleQuestionMark,
  'signed-out': LogOut,
};

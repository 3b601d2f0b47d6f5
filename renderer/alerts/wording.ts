import type { Alert, Urgency } from '@common/model/alert';
import { OctagonAlert, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';

export const URGENCY_LABELS: Record<Urgency, string> = { critical: 'Critical', warning: 'Warning' };

export const URGENCY_ICONS: Record<Urgency, Component> = {
  critical: OctagonAlert,
  warning: TriangleAlert,
};

export const KIND_LABELS: Record<Alert['kind'], string> = {
  'time-in-state': 'Time in a state',
  'ring-no-answer': 'Ring-no-answer',
  'connection-lost': 'Connection lost',
  'calls-waiting': 'Many waiting',
  'longest-wait': 'Long wait',
  'nobody-ready': 'Nobody ready',
  reminder: 'Reminder',
};

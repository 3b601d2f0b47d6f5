import type { Totals } from '@common/model/history';

export function formatOccupancy({ occupancy }: Totals): string {
  return occupancy === null ? '–' : `${Math.round(occupancy * 100)}%`;
}

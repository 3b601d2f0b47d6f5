import type { Bridge } from '@common/bridge';

declare global {
  interface Window {
    readonly floorwatch: Bridge;
  }
}

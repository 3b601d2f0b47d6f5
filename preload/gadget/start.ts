import type { FrameStart } from '@common/gadget-frame';

export const start = JSON.parse(
  document.getElementById('container-start')?.textContent ?? '',
) as FrameStart;

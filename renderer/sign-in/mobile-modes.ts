import type { MobileAgent } from '@common/model/agent';

export const MOBILE_MODES: Record<MobileAgent['mode'], string> = {
  CALL_BY_CALL: 'Call by call',
  NAILED_CONNECTION: 'Nailed connection',
};

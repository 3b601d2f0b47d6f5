import { z } from 'zod';
import { nothing } from './fields';
import type { Exported } from './model/history';

/** What concerns this computer. All but `sendLog` and `renewPassword` work while signed out. */
export const workstationSchemas = {
  forgetPassword: nothing,
  /** Answers `connection.passwordRefusal`. It replaces a remembered password too. */
  renewPassword: z.object({ password: z.string().min(1).max(1024) }),
  setStartsAtLogin: z.object({ enabled: z.boolean() }),
  /** The dial pad has taken `workstation.linkedNumber`. */
  clearLinkedNumber: nothing,
  /** Uploads the end of the log to Finesse, where an administrator can collect it. */
  sendLog: nothing,
  saveSupportBundle: nothing,
};

export interface WorkstationOutputs {
  saveSupportBundle: Exported;
}

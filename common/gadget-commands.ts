import { z } from 'zod';
import { id } from './fields';
import { MAX_LAYOUT_BYTES, type GadgetLogLine } from './model/gadget';
import type { Exported } from './model/history';

const fileName = z.string().max(256);
const lines = z.array(z.string().trim().min(1).max(2048)).max(32);

export const gadgetSettings = z.object({
  layoutFile: z.object({ name: fileName, xml: z.string().max(MAX_LAYOUT_BYTES) }).nullable(),
  urls: lines,
  allowedHosts: lines,
});

export const gadgetSchemas = {
  /** Reads the layout and starts its gadgets, once a session. `locale` is the window's. */
  openGadgets: z.object({ locale: z.string().max(64) }),
  /** The tab in view, if any, and the room that it has. */
  showGadgetTab: z.object({ tabId: id.nullable(), height: z.int().min(0) }),
  maximiseGadget: z.object({ gadgetId: id.nullable() }),
  reloadGadget: z.object({ gadgetId: id }),
  readGadgetLog: z.object({ gadgetId: id }),
  /** A null answer is Cancel. */
  answerGadget: z.object({ gadgetId: id, questionId: z.int(), answer: z.string().nullable() }),
  /** Offers a layout as a file. `team` is empty for the default one. */
  exportLayout: z.object({ team: fileName, xml: z.string() }),
  /** These two read the layout again, and restart every gadget. */
  setGadgetAddresses: z.object({ urls: lines, allowedHosts: lines }),
  setLayoutFile: z.object({
    file: z.object({ name: fileName, base64: z.base64() }).nullable(),
  }),
};

export interface GadgetOutputs {
  readGadgetLog: GadgetLogLine[];
  exportLayout: Exported;
}

// The file that `doctor --report` writes. docs/site-report.md describes it.
import { z } from 'zod';

export const REPORT_FORMAT = 'floorwatch-site-report';
export const REPORT_VERSION = 1;

const node = z.object({
  steps: z.record(z.string(), z.string()),
  /** The kind of failure that ended the steps. Its message is left out, because it names hosts. */
  failure: z.string().nullable(),
  transport: z.string().nullable(),
  notificationServer: z.string().nullable(),
});

const assumption = z.object({
  question: z.string(),
  /** Null where it could not be checked. */
  finding: z.string().nullable(),
});

const gadget = z.object({
  place: z.string(),
  verdict: z.enum(['readable', 'replaced', 'would-not-run', 'not-checked']),
  why: z.string(),
});

const sample = z.object({
  name: z.string(),
  /** Null where no reply came. */
  status: z.number().nullable(),
  /** Why there is no XML, or why Floorwatch cannot use what came. */
  problem: z.string().nullable(),
  xml: z.string().nullable(),
});

export const siteReport = z.object({
  format: z.literal(REPORT_FORMAT),
  version: z.literal(REPORT_VERSION),
  floorwatch: z.string(),
  platform: z.string().nullable(),
  role: z.enum(['agent', 'supervisor']).nullable(),
  nodes: z.array(node),
  assumptions: z.array(assumption),
  layout: z.object({
    source: z.enum(['team', 'file', 'none', 'unreadable', 'not-checked']),
    gadgets: z.array(gadget),
  }),
  samples: z.array(sample),
});

export type SiteReport = z.infer<typeof siteReport>;
export type Sample = z.infer<typeof sample>;
export type GadgetFinding = z.infer<typeof gadget>;

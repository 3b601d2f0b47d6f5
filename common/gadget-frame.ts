// What main and a gadget's frame say to each other. The frame imports the types alone.
import { z } from 'zod';
import { STORAGE_AREAS, type StorageArea } from './gadget-storage';

const topic = z.string().min(1).max(512);
const words = z.string().transform((text) => text.slice(0, 200));

const request = z.object({
  url: z.string().max(8192),
  method: z.string(),
  headers: z.record(z.string(), z.string()),
  body: z.string().optional(),
});

export const frameMessage = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('alive') }),
  z.object({ kind: z.enum(['subscribe', 'unsubscribe']), topic }),
  z.object({ kind: z.literal('publish'), topic, data: z.unknown().optional() }),
  request.extend({ kind: z.literal('request'), id: z.number() }),
  z.object({ kind: z.literal('loaded') }),
  z.object({ kind: z.enum(['title', 'loadingText', 'timeoutText', 'retryText']), text: words }),
  z.object({ kind: z.literal('height'), height: z.number() }),
  z.object({ kind: z.literal('view'), maximised: z.boolean() }),
  z.object({ kind: z.literal('dialog'), isOpen: z.boolean() }),
  z.object({ kind: z.literal('open'), url: z.string().max(8192), windowName: words }),
  z.object({ kind: z.literal('address'), url: z.string().max(2048) }),
  z.object({ kind: z.literal('threw'), text: z.string() }),
  z.object({
    kind: z.literal('store'),
    area: z.enum(STORAGE_AREAS),
    changes: z.array(z.tuple([z.string(), z.string().nullable()])),
  }),
]);

const passage = z.string().transform((text) => text.slice(0, 2000));

/** The body of a request to `QUESTION_PATH`. */
export const askedQuestion = z.object({
  kind: z.enum(['alert', 'confirm', 'prompt']),
  text: passage,
  initial: passage,
});

export type FrameMessage = z.infer<typeof frameMessage>;
export type AskedQuestion = z.infer<typeof askedQuestion>;
export type GadgetRequest = z.infer<typeof request>;

export interface GadgetReply {
  rc: number;
  text: string;
  headers: Record<string, string[]>;
}

export type ContainerMessage =
  | { kind: 'tick' }
  | { kind: 'replaced' }
  /** `patterns` are the frame's subscriptions that the topic matches. */
  | { kind: 'event'; patterns: string[]; topic: string; data?: unknown }
  | ({ kind: 'reply'; id: number } & GadgetReply);

/** Given to the frame in its page. */
export interface FrameStart {
  gadgetId: string;
  tabId: string;
  preferences: Record<string, string>;
  messages: Record<string, string>;
  /** Each feature that the gadget asked for, with its parameters. */
  features: Record<string, Record<string, string>>;
  stored: Record<StorageArea, [key: string, value: string][]>;
}

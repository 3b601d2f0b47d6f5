// `gadgets.Hub`: the client side of an OpenAjax hub.
import { attempt, on, send } from './line';

const TICK_TOPIC = 'finesse.containerservices.timerTickEvent';
const TICK_MS = 1_000;

type Completion = (id: string, succeeded: boolean) => void;

interface Subscription {
  pattern: string;
  deliver(topic: string, data: unknown): void;
}

const subscriptions = new Map<string, Subscription>();
let lastId = 0;

const isWanted = (wanted: string): boolean =>
  [...subscriptions.values()].some(({ pattern }) => pattern === wanted);

function deliver(patterns: string[], topic: string, data: unknown): void {
  for (const [id, each] of [...subscriptions]) {
    if (patterns.includes(each.pattern) && subscriptions.has(id))
      attempt(() => each.deliver(topic, data));
  }
}

on('event', ({ patterns, topic, data }) => deliver(patterns, topic, data));
on('tick', () => {
  send({ kind: 'alive' });
  // Made here, because handlers call its methods.
  const queued = new Date();
  deliver([TICK_TOPIC], TICK_TOPIC, {
    getDateQueued: () => queued,
    getTickFrequency: () => TICK_MS,
  });
});

export const Hub = {
  subscribe(
    pattern: string,
    onData: (topic: string, data: unknown, extra: unknown) => void,
    scope?: unknown,
    onComplete?: Completion,
    extra?: unknown,
  ): string {
    const id = String(++lastId);
    if (!isWanted(pattern)) send({ kind: 'subscribe', topic: pattern });
    subscriptions.set(id, {
      pattern,
      deliver: (topic, data) => onData.call(scope ?? window, topic, data, extra),
    });
    if (onComplete) queueMicrotask(() => onComplete.call(scope, id, true));
    return id;
  },

  unsubscribe(id: string, onComplete?: Completion, scope?: unknown): void {
    const topic = subscriptions.get(id)?.pattern;
    subscriptions.delete(id);
    if (topic && !isWanted(topic)) send({ kind: 'unsubscribe', topic });
    if (onComplete) queueMicrotask(() => onComplete.call(scope, id, true));
  },

  publish: (topic: string, data: unknown): void => send({ kind: 'publish', topic, data }),
  isConnected: (): boolean => true,
};

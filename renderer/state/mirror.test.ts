import { pack } from '@common/packed';
import { INITIAL_VALUES, type Snapshot } from '@common/state';
import { describe, expect, it } from 'vitest';
import { mirror } from './mirror';

function setUp() {
  const seen: string[] = [];
  const requests: { resolve(snapshot: Snapshot): void; reject(error: Error): void }[] = [];
  const patchListeners = new Set<(patch: string) => void>();
  const lossListeners = new Set<() => void>();
  const listenTo =
    <Listener>(listeners: Set<Listener>) =>
    (listener: Listener) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    };

  const stop = mirror(
    {
      snapshot: () => new Promise((resolve, reject) => requests.push({ resolve, reject })),
      onPatch: listenTo(patchListeners),
      onHostLost: listenTo(lossListeners),
    },
    {
      reset: ({ sequence }) => seen.push(`snapshot ${sequence}`),
      apply: ({ sequence }) => seen.push(`patch ${sequence}`),
      hostLost: () => seen.push('lost'),
    },
  );

  return {
    seen,
    requests,
    stop,
    listenerCount: () => patchListeners.size + lossListeners.size,
    loseHost: () => lossListeners.forEach((listener) => listener()),
    publish(...sequences: number[]) {
      for (const sequence of sequences) {
        patchListeners.forEach((listener) => listener(pack({ sequence, values: {}, tables: {} })));
      }
    },
    async answer(sequence: number) {
      const tables = { agents: [], queues: [], dialogs: [] };
      requests.shift()?.resolve({ sequence, values: INITIAL_VALUES, tables });
      await Promise.resolve();
    },
  };
}

describe('mirror', () => {
  it('applies patches that overtake the snapshot, except those that it already holds', async () => {
    const host = setUp();
    host.publish(4, 5, 6);
    await host.answer(5);
    host.publish(7);
    expect(host.seen).toEqual(['snapshot 5', 'patch 6', 'patch 7']);
  });

  it('ignores a patch that comes twice', async () => {
    const host = setUp();
    await host.answer(0);
    host.publish(1, 1, 2);
    expect(host.seen).toEqual(['snapshot 0', 'patch 1', 'patch 2']);
    expect(host.requests).toHaveLength(0);
  });

  it('takes one new snapshot when a number is missed', async () => {
    const host = setUp();
    await host.answer(0);
    host.publish(1, 3, 4, 5);
    expect(host.requests).toHaveLength(1);
    await host.answer(4);
    expect(host.seen).toEqual(['snapshot 0', 'patch 1', 'snapshot 4', 'patch 5']);
  });

  it('asks again when a number is missed while a snapshot is on its way', async () => {
    const host = setUp();
    host.publish(3, 4);
    await host.answer(1);
    await host.answer(3);
    expect(host.seen).toEqual(['snapshot 1', 'snapshot 3', 'patch 4']);
  });

  it('reports a lost host once, however it learns of it', async () => {
    const host = setUp();
    host.requests[0]?.reject(new Error('gone'));
    host.loseHost();
    await Promise.resolve();
    expect(host.seen).toEqual(['lost']);
    expect(host.listenerCount()).toBe(0);
  });

  it('does nothing more once stopped', async () => {
    const host = setUp();
    host.stop();
    await host.answer(0);
    expect(host.seen).toEqual([]);
    expect(host.listenerCount()).toBe(0);
  });
});

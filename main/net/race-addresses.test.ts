import { isIP } from 'node:net';
import { PassThrough } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { sleep, systemClock } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { raceAddresses } from './race-addresses';

const [V4, V6, OTHER_V6] = ['192.0.2.1', '2001:db8::1', '2001:db8::2'];
const SILENT = 60_000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each address connects after so many milliseconds, or fails at once with a code. */
async function race(plan: Record<string, number | string>, scope = new Scope()) {
  const startedAt = Date.now();
  const connect = async (address: string, signal: AbortSignal) => {
    const outcome = plan[address];
    if (typeof outcome === 'string') throw Object.assign(new Error(), { code: outcome });
    await sleep(systemClock, outcome, signal);
    return Object.assign(new PassThrough(), { address });
  };
  const addresses = Object.keys(plan).map((address) => ({ address, family: isIP(address) }));
  const result = raceAddresses(addresses, connect, systemClock, scope.signal).then(
    ({ address }) => [address, Date.now() - startedAt],
    (error) => [error.code ?? error.failure.kind, Date.now() - startedAt],
  );
  await vi.advanceTimersByTimeAsync(4_000);
  expect(vi.getTimerCount(), 'attempts left running').toBe(0);
  return result;
}

test.each([
  ['a slow link, with no route for the other family', { [V4]: 900, [V6]: 'ENETUNREACH' }, V4, 900],
  ['a slow link, with the other family silent', { [V4]: 3_500, [V6]: SILENT }, V4, 3_500],
  ['a silent family', { [V6]: SILENT, [OTHER_V6]: SILENT, [V4]: 20 }, V4, 270],
  ['a refusal', { [V6]: 'ECONNREFUSED', [V4]: 20 }, V4, 20],
  ['two good addresses', { [V6]: 20, [V4]: 1 }, V6, 20],
  ['no way in', { [V6]: 'ENETUNREACH', [V4]: 'ECONNREFUSED' }, 'ECONNREFUSED', 0],
])('%s', async (_name, plan, outcome, afterMs) => {
  expect(await race(plan)).toEqual([outcome, afterMs]);
});

test('giving up ends every attempt', async () => {
  const scope = new Scope();
  setTimeout(() => scope.close(), 1_000);
  expect(await race({ [V6]: SILENT, [V4]: SILENT }, scope)).toEqual(['cancelled', 1_000]);
});

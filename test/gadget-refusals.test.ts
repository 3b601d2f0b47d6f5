// A gadget with a wrong password, or one that asks for what the user may not read.
import { expect, test } from 'vitest';
import { Refusals } from '../main/desk/gadgets/refusals';
import { gadgetDesk } from './support/gadgets';
import { refusedPasswords } from './support/world';

const USER = '/finesse/api/User/1002';
const BOOKS = '/finesse/api/PhoneBooks';
const basic = (pair: string) => ({ Authorization: `Basic ${btoa(pair)}` });

async function oneGadget(options?: Parameters<typeof gadgetDesk>[0]) {
  const desk = await gadgetDesk(options);
  await desk.load([desk.probe]);
  const gadget = await desk.frame();
  const refusedBefore = await refusedPasswords(desk.world);
  return {
    ...desk,
    gadget,
    refusals: async () => (await refusedPasswords(desk.world)) - refusedBefore,
    /** All at once. */
    async statuses(urls: string[], headers = {}) {
      const replies = await Promise.all(urls.map((url) => gadget.request(url, { headers })));
      return replies.map(({ rc }) => rc);
    },
  };
}

test('a wrong password of a gadget’s own is sent once, and its log says so', async () => {
  const { run, statuses, refusals } = await oneGadget();
  const polls = [1, 2, 3, 4, 5, 6].map((count) => `${BOOKS}?nocache=${count}`);
  expect(await statuses(polls, basic('admin:stale'))).toEqual([401, 403, 403, 403, 403, 403]);
  expect(await refusals()).toBe(1);
  expect(await statuses([BOOKS], basic('admin:demo-admin'))).toEqual([200]);
  const log = JSON.stringify(await run('readGadgetLog', { gadgetId: '1' }));
  expect(log).toContain('not sent again for five minutes');
  expect(log).not.toContain(btoa('admin:stale'));
});

test.each([
  ['the user', {}],
  ['an account of its own', basic('nobody:stale')],
])('a gadget that is refused as %s does not get the office blocked', async (_, headers) => {
  const { world, statuses } = await oneGadget({ release: '12.6', quirks: { reverseProxy: true } });
  const others = [1, 2, 3, 4, 5, 6, 7, 8].map((each) => `/finesse/api/User/200${each}`);
  expect(await statuses(others, headers)).toEqual([401, 401, 403, 403, 403, 403, 403, 403]);
  expect((await world.requests()).filter(({ status }) => status === 418)).toEqual([]);
});

test('a guess at the user’s password is not sent under another spelling of their name', async () => {
  const { statuses, refusals } = await oneGadget();
  for (const name of [' 1002 ', '01002', '1002@example.com', 'CORP\\1002']) {
    expect(await statuses([USER], basic(`${name}:guess`))).toEqual([200]);
  }
  expect(await refusals()).toBe(0);
});

test('nor to a host that may be Finesse under another name', async () => {
  const { crm, statuses } = await oneGadget();
  const guess = basic('1002:guess');
  await statuses([crm.url + USER], guess);
  await statuses([`${crm.url}/login`], guess);
  expect(crm.requests.slice(-2).map(({ headers }) => headers.authorization)).toEqual([
    undefined,
    guess.Authorization,
  ]);
});

test('other requests go again after 30 s, and a refused one after five minutes', async () => {
  let now = 0;
  const refusals = new Refusals({ monotonic: () => now } as never);
  const { signal } = new AbortController();
  const send = (key: string) =>
    refusals
      .limit(key, signal, async () => ({ status: 401 }) as never)
      .then(
        () => 'sent',
        () => 'kept back',
      );
  expect([await send('a'), await send('b'), await send('c')]).toEqual([
    'sent',
    'sent',
    'kept back',
  ]);
  now = 30_000;
  expect([await send('a'), await send('c')]).toEqual(['kept back', 'sent']);
  now = 300_000;
  expect(await send('a')).toBe('sent');
});

import { CookieJar } from 'tough-cookie';
import { expect, test } from 'vitest';
import { refreshGrant } from './refresh-grant';

const [A, B, PROVIDER] = ['https://a.test', 'https://b.test', 'https://idp.test'];
const TOKEN_PATH = '/desktop/sso/token';
const GRANT = { status: 200, headers: {}, body: '{"token":"new","expires_in":60}' };
const redirect = (status: number, location?: string) => ({ status, headers: { location } });

/** The last reply is repeated. */
async function refreshAgainst(...replies) {
  const cookies = new CookieJar();
  cookies.setCookieSync('node=1', A);
  cookies.setCookieSync('provider=2', PROVIDER);
  const sent: unknown[] = [];
  const send = async ({ origin }, { method, headers, body }) => {
    sent.push([method, origin, headers.Cookie, body]);
    return replies[sent.length - 1] ?? replies.at(-1);
  };
  const nodes = [new URL(A), new URL(B)];
  const outcome = await refreshGrant(
    { node: nodes[0], nodes, userName: '1001', cookies, send },
    { token: 'old', refresh_token: 'r', expires_in: 60 },
  ).catch((error) => error.failure);
  return { outcome, sent };
}

test('each host gets its own cookies, and only a node gets the tokens', async () => {
  const { outcome, sent } = await refreshAgainst(
    redirect(307, B + TOKEN_PATH),
    redirect(302, `${PROVIDER}/sign-in`),
    redirect(303, `${A}/desktop/sso/authcode`),
    { status: 302, headers: { location: TOKEN_PATH, 'set-cookie': ['node=3; Path=/'] } },
    GRANT,
  );
  expect(outcome).toEqual({ token: 'new', refresh_token: 'r', expires_in: 60 });
  expect(sent).toEqual([
    ['POST', A, 'node=1', 'token=old&refresh-token=r'],
    ['POST', B, undefined, 'token=old&refresh-token=r'],
    ['GET', PROVIDER, 'provider=2', undefined],
    ['GET', A, 'node=1', undefined],
    ['GET', A, 'node=3', undefined],
  ]);
});

test.each([
  [redirect(307, PROVIDER), 'sent on to idp.test'],
  [redirect(302, 'http://idp.test/'), 'not encrypted'],
  [redirect(302, 'ftp://idp.test/'), 'not encrypted'],
  [redirect(302), 'missing'],
])('%j is not followed', async (reply, words) => {
  const { outcome, sent } = await refreshAgainst(reply);
  expect(outcome.detail).toContain(words);
  expect(sent).toHaveLength(1);
});

test('redirects without end are given up', async () => {
  const { outcome } = await refreshAgainst(redirect(302, TOKEN_PATH));
  expect(outcome).toMatchObject({
    kind: 'out-of-service',
    detail: 'Too many redirects for a token',
  });
});

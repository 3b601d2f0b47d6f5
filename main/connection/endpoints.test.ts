import { expect, test } from 'vitest';
import type { SystemInfo } from '../finesse/read-system-info';
import { membership, notificationUrls, parseServer } from './endpoints';

test.each([
  ['finesse.example.com', 'https://finesse.example.com:8445'],
  ['FINESSE.example.com:443', 'https://finesse.example.com'],
  ['finesse.example.com/desktop', 'https://finesse.example.com:8445'],
  [
    'https://finesse.example.com:8445/desktop/container/?locale=en',
    'https://finesse.example.com:8445',
  ],
  ['[2001:db8::1]', 'https://[2001:db8::1]:8445'],
  ['http://localhost:8082', 'http://localhost:8082'],
])('%s is the server %s', (typed, origin) => {
  expect(parseServer(typed, false).origin).toBe(origin);
});

test.each(['http://127.0.0.1.example.com', 'http://10.0.0.1'])(
  '%s needs consent to plain HTTP',
  (typed) => {
    expect(() => parseServer(typed, false)).toThrow('not encrypted');
    expect(parseServer(typed, true).origin).toBe(typed);
  },
);

test.each([
  [
    'https://a:8445',
    null,
    [
      'wss://a:8445/ws/',
      'wss://a:7443/ws/',
      'https://a:7443/http-bind/',
      'https://a:8445/http-bind/',
    ],
  ],
  ['https://a:9000', null, ['wss://a:9000/ws/', 'https://a:9000/http-bind/']],
  ['http://a:8082', 5280, ['ws://a:5280/ws/', 'http://a:5280/http-bind/']],
])('notifications for %s, port %s', (node, notificationPort, expected) => {
  const choices = { transport: 'auto', notificationPort, allowPlainHttp: true } as const;
  expect(notificationUrls(new URL(node), choices).map(String)).toEqual(expected);
});

test.each([
  ['a.example.com', 'b.example.com', 'https://b.example.com:8445'],
  ['B', 'A', 'https://b:8445'],
  ['a.example.com', 'a.example.com', undefined],
  ['a.example.com', '', undefined],
  ['a.example.com', 'b.example.com/@elsewhere', undefined],
])('a node that names %s and %s has the peer %s', (primary, secondary, peer) => {
  const info = {
    xmppDomain: 'a.example.com',
    primaryNode: { host: primary, httpsPort: null },
    secondaryNode: { host: secondary, httpsPort: null },
  } as SystemInfo;
  expect(membership(new URL('https://192.0.2.1:8445'), info)?.peer?.origin).toBe(peer);
});

import { expect, test } from 'vitest';
import { isHostName, proxyUrl, serverUrl } from './server-address';

test.each([
  'finesse',
  'finesse-a.example.com',
  'finesse.example.com.',
  'pg_1.corp',
  '10.0.0.1',
  '3com.test',
])('%s is a host', (host) => {
  expect(isHostName(host)).toBe(true);
  expect(serverUrl(host)?.hostname).toBe(host);
  expect(proxyUrl(`${host}:8080`)?.hostname).toBe(host);
});

test.each([
  '-..',
  '.',
  '-',
  'a..b',
  '.a',
  '-a.test',
  'a-.test',
  'a,b',
  'a*b',
  '10.0.0.256',
  `${'a'.repeat(64)}.test`,
])('%s is no host', (host) => {
  expect(isHostName(host)).toBe(false);
  expect(serverUrl(host)).toBeNull();
  expect(serverUrl(`https://${host}:8445/desktop`)).toBeNull();
  expect(proxyUrl(`${host}:8080`)).toBeNull();
});

test('a server may have an IPv6 address, or letters beyond ASCII', () => {
  expect(serverUrl('[::1]:8445')?.host).toBe('[::1]:8445');
  expect(serverUrl('zürich.test')?.hostname).toBe('xn--zrich-kva.test');
});

import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { KnownServers } from '../main/desk/known-servers';
import { systemRuntime } from '../main/runtime/runtime';
import { openManagedSettings } from '../main/storage/managed-settings';
import policySample from '../main/storage/samples/policy-v1-pins.json';
import settingsSample from '../main/storage/samples/settings-v1-pins.json';
import { startSimulator } from '../simulator';
import { AS_CHROMIUM } from './support/pins';
import { scratchFolder } from './support/scratch';

const OLD = Array(32).fill('0D').join(':');

async function certificateAt({ hostname: host, port }: URL, ciphers?: string) {
  const socket = connect({ host, port: Number(port), ciphers, rejectUnauthorized: false });
  await once(socket, 'secureConnect');
  const certificate = new X509Certificate(socket.getPeerCertificate().raw);
  socket.destroy();
  return certificate;
}

async function startNode() {
  const simulator = await startSimulator({ agents: 12, traffic: false, tls: true });
  onTestFinished(() => simulator.close());
  const [url, other] = simulator.nodes.map((node) => new URL(node.url));
  const [rsa, ecdsa] = [await certificateAt(url), await certificateAt(url, AS_CHROMIUM)];
  return { url, other, rsa, ecdsa, RSA: rsa.fingerprint256, ECDSA: ecdsa.fingerprint256 };
}

/** A workstation with the user's and the policy's pins for one address. */
async function workstation(url: URL, own?: string | string[], preset?: string | string[]) {
  const folder = await scratchFolder();
  const [file, policyFile] = [join(folder, 'settings.json'), join(folder, 'policy.json')];
  await writeFile(file, JSON.stringify({ version: 1, pins: { [url.host]: own } }));
  const certificates = { pins: { [url.host]: preset } };
  await writeFile(policyFile, JSON.stringify({ version: 1, certificates }));
  const settings = await openManagedSettings(folder, policyFile);
  const runtime = systemRuntime(() => undefined);
  const servers = new KnownServers(settings, runtime, expect.unreachable);
  const dialer = servers.dialerFor(settings.current.signIn);
  const { signal } = new AbortController();
  const question = (error) => error.failure.certificates[0];
  return {
    problem: settings.problem,
    /** Each resolves to the certificate that the user would be asked about, or to null. */
    dial: () => dialer.dial(url, signal).then((socket) => socket.destroy() && null, question),
    inChromium: (shown) => dialer.requireTrusted(url, shown, signal).then(() => null, question),
    trust: (certificate) => servers.trust([certificate.fingerprint], [certificate]),
    saved: async () => JSON.parse(await readFile(file, 'utf8')).pins[url.host],
  };
}

test('a node’s second certificate is asked about, is no change, and joins the first', async () => {
  const { url, rsa, ecdsa, RSA, ECDSA } = await startNode();
  expect([rsa, ecdsa].map(({ publicKey }) => publicKey.asymmetricKeyType)).toEqual(['rsa', 'ec']);
  const pc = await workstation(url, RSA);
  const asked = await pc.inChromium(ecdsa);
  expect(asked).toMatchObject({ address: url.host, fingerprint: ECDSA, previousFingerprint: null });
  await pc.trust(asked);
  expect([await pc.dial(), await pc.inChromium(ecdsa)]).toEqual([null, null]);
  expect(await pc.saved()).toEqual([RSA, ECDSA]);
});

test.each([
  [undefined, 'TLSv1.2'],
  ['1.3', 'TLSv1.3'],
] as const)('the simulator’s TLS version %s speaks %s', async (tlsVersion, protocol) => {
  const simulator = await startSimulator({ agents: 12, traffic: false, tls: true, tlsVersion });
  onTestFinished(() => simulator.close());
  const { hostname: host, port } = new URL(simulator.nodes[0].url);
  const socket = connect({ host, port: Number(port), rejectUnauthorized: false });
  await once(socket, 'secureConnect');
  expect(socket.getProtocol()).toBe(protocol);
  socket.destroy();
});

test('either one is shown as a change when renewed, and replaces only its own pin', async () => {
  const { url, ecdsa, RSA, ECDSA } = await startNode();
  for (const pins of [
    [OLD, ECDSA],
    [RSA, OLD],
  ]) {
    const pc = await workstation(url, pins);
    const asked = (await pc.dial()) ?? (await pc.inChromium(ecdsa));
    expect(asked.previousFingerprint).toBe(OLD);
    await pc.trust(asked);
    expect(await pc.saved()).toEqual([RSA, ECDSA]);
  }
});

test('another certificate with the same kind of key is a change', async () => {
  const { url, other, RSA } = await startNode();
  const pc = await workstation(url, RSA);
  expect(await pc.inChromium(await certificateAt(other))).toMatchObject({
    previousFingerprint: RSA,
  });
});

test('a preset pin holds beside the user’s, and is not copied', async () => {
  const { url, ecdsa, RSA, ECDSA } = await startNode();
  const pc = await workstation(url, undefined, RSA);
  await pc.trust(await pc.inChromium(ecdsa));
  expect([await pc.dial(), await pc.inChromium(ecdsa)]).toEqual([null, null]);
  expect(await pc.saved()).toBe(ECDSA);
});

test('a slip in a policy’s list is named, and costs that pin alone', async () => {
  const { url, RSA } = await startNode();
  const pc = await workstation(url, undefined, ['AB:CD', RSA]);
  expect(pc.problem).toContain(`${url.host}.0: Expected a SHA-256`);
  expect(await pc.dial()).toBeNull();
});

test.each([
  ['settings', settingsSample.pins],
  ['policy', policySample.certificates.pins],
])('%s.json with lists of pins opens whole', async (name, pins) => {
  const folder = await scratchFolder();
  await copyFile(`main/storage/samples/${name}-v1-pins.json`, join(folder, `${name}.json`));
  const { problem, current } = await openManagedSettings(folder, join(folder, 'policy.json'));
  expect([problem, current.pins]).toEqual([null, pins]);
});

import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_ALERT_RULES } from '@common/model/alert';
import { describe, expect, test } from 'vitest';
import { ManagedSettings, openManagedSettings } from '../main/storage/managed-settings';
import { policyPath, readPolicy } from '../main/storage/policy';
import sample from '../main/storage/samples/policy-v1.json';
import { MemorySettings } from '../main/storage/settings';
import { scratchFolder } from './support/scratch';
import { SUPERVISOR, virtualWorld } from './support/world';

const SITE_RULES = sample.alertRules.rules;

/** A workstation whose policy can be replaced between two starts of the program. */
async function workstation() {
  const folder = await scratchFolder();
  const path = join(folder, 'policy.json');
  // In memory, because virtual time does not wait for a disk.
  const own = new MemorySettings();
  return {
    folder,
    path,
    async startWith(policy: object) {
      await writeFile(path, JSON.stringify({ version: 1, ...policy }));
      return new ManagedSettings(own, (await readPolicy(path)).policy);
    },
  };
}

test('version 1 opens whole', async () => {
  const { policy, problem } = await readPolicy('main/storage/samples/policy-v1.json');
  expect(problem).toBeNull();
  expect(policy).toEqual(sample);
});

test.each([
  [{ servers: { ...sample.servers, lockd: true } }, 'servers: Unrecognized key: "lockd"'],
  [{ servers: { ...sample.servers, notificationPort: '7443' } }, 'servers.notificationPort'],
  [{ certificates: { pins: { 'a.test:8445': 'AB:CD' } } }, 'a.test:8445: Expected a SHA-256'],
  [{ certificates: { pins: { 'a.test': 'AB'.repeat(32) } } }, 'a.test: Expected a host and port'],
  [{ certificates: { pins: { 'https://a.test:8445': 'AB'.repeat(32) } } }, 'Expected a host and'],
  [{ servers: { server: 'finesse a' } }, 'servers.server: Expected a host name or an address'],
  [{ proxy: { address: 'proxy.test' } }, 'proxy.address: Expected a host and port'],
  [{ Proxy: {} }, '"Proxy"'],
  [{ version: 2 }, 'version'],
])('%j is reported by key, and the other sections hold', async (fault, words) => {
  const { folder, path, startWith } = await workstation();
  await startWith({ ...sample, ...fault });
  const settings = await openManagedSettings(folder, path);
  expect(settings.problem).toContain(words);
  expect(settings.rulesFor([])).toEqual(SITE_RULES);
  expect(settings.locked).toContain('alertRules');
  await settings.update({ peers: {} });
  expect(JSON.parse(await readFile(path, 'utf8'))).toEqual({ ...sample, ...fault });
});

test.each([
  ['servers', { ...sample.servers, notificationPort: '7443' }, { notificationPort: null }],
  ['servers', { server: 'a.test', locked: 'True' }, { server: 'a.test' }],
  ['servers', { server: 'a.test', Locked: true }, { server: 'a.test' }],
  [
    'certificates',
    { pins: { ...sample.certificates.pins, 'b.test:8445': 'AB' }, locked: true },
    sample.certificates,
  ],
  ['alertRules', { rules: [{ id: 'half' }, ...SITE_RULES], locked: true }, sample.alertRules],
])('a slip in %s costs that key, and never the lock: %j', async (name, section, kept) => {
  const { path, startWith } = await workstation();
  await startWith({ [name]: section });
  expect((await readPolicy(path)).policy[name]).toMatchObject({ ...kept, locked: true });
});

test('comments and trailing commas lift no lock, and change no text', async () => {
  const { path } = await workstation();
  const rule = { ...SITE_RULES[0], id: '"/* a */, }' };
  const lines = [
    '// Ask the "service desk',
    '{ "version": 1, /* both nodes */',
    '  "servers": { "server": "https://a.test", "locked": true, }, // until June',
    `  "alertRules": { "rules": [${JSON.stringify(rule)},] }, // "proxy": {}`,
    '}',
  ];
  await writeFile(path, lines.join('\r\n'));
  expect(await readPolicy(path)).toMatchObject({
    problem: null,
    policy: { servers: { server: 'https://a.test', locked: true }, alertRules: { rules: [rule] } },
  });
});

test('a slip does not lock what is said to be open', async () => {
  const { startWith } = await workstation();
  const settings = await startWith({ proxy: { ...sample.proxy, remarks: '' } });
  expect([settings.current.signIn.proxy, settings.locked]).toEqual([sample.proxy.address, []]);
});

test.each([
  ['policy.json', '{ /* IT\r\n */ "version": 1\r\n "proxy": {} }', 'line 3 is not valid JSON'],
  ['policy.json', '', 'it is empty'],
  ['policy.json.txt', '{ "version": 1 }', 'policy.json.txt is not read'],
])('%s, saved from Notepad as %j, is explained', async (name, text, words) => {
  const { folder, path } = await workstation();
  await writeFile(join(folder, name), text);
  expect((await readPolicy(path)).problem).toContain(words);
});

const LOCKED = `{
  "version": 1,
  "proxy": { "address": "proxy.test:8080", "locked": true },
  "servers": {
    "server": "finesse-a.test",
    "locked": true
  },
  "certificates": { "pins": {}, "locked": true }
}`;
const OPEN = LOCKED.replaceAll('true', 'false');

async function underPolicy(text: string | Buffer) {
  const { folder, path } = await workstation();
  await writeFile(path, text);
  return openManagedSettings(folder, path);
}

test.each([
  ['no last brace', LOCKED.slice(0, -1), 'line 8'],
  ['a dropped comma', LOCKED.replace('test",', 'test"'), 'line 6'],
  ['a section left open', LOCKED.replace('\n  },', ','), 'line 8'],
  ['a bad proxy', LOCKED.replace(':8080', ''), 'proxy.address: Expected a host and port (line 3)'],
  ['a section in capitals', LOCKED.replace('"certificates', '"Certificates'), '(line 8)'],
  ['a section twice', LOCKED.replace(/\n}$/, ',\n"certificates": {} }'), 'line 9 repeats the key'],
  ['a lock twice', LOCKED.replace('true\n', 'true, "locked": false\n'), 'line 6 repeats the key'],
  ['a lock without quotes', LOCKED.replace('    "locked"', '    locked'), 'line 6'],
])('with %s, every lock holds and the line is named', async (_name, text, words) => {
  const { locked, current, problem } = await underPolicy(text);
  expect(locked).toEqual(['servers', 'certificates', 'proxy']);
  expect(current.signIn.server).toBe('finesse-a.test');
  expect(problem).toContain(words);
});

test.each([
  ['a bad locked server', LOCKED.replace('finesse-a', 'finesse a'), '(line 5)'],
  ['a misspelt section', LOCKED.replace('"servers', '"srevers'), '(line 4)'],
  ['its end cut off', LOCKED.slice(0, LOCKED.indexOf('"server"')), 'line 4'],
  ['a comment left open', LOCKED.replace('"servers"', '/* "servers"'), 'line 4'],
  ['nothing in it', '', 'it is empty'],
  ['an unknown encoding', Buffer.from(`// é\n${LOCKED}`, 'latin1'), 'line 1'],
])('a policy with %s may hide a lock, so sign-in is refused', async (_name, text, words) => {
  const world = await virtualWorld();
  const desktop = world.desktop(SUPERVISOR, await underPolicy(text));
  const { message } = await desktop.failureOf('signIn', desktop.form());
  expect(message).toContain('nobody can sign in');
  expect(message).toContain(words);
  expect(await world.requests()).toEqual([]);
});

test.each([
  ['no last brace', OPEN.slice(0, -1)],
  ['a bad server', OPEN.replace('finesse-a', 'finesse a')],
  ['every line commented out', LOCKED.replace(/^/gm, '// ')],
])('a policy that locks nothing, with %s, refuses nothing', async (_name, text) => {
  expect(await underPolicy(text)).toMatchObject({ locked: [], problem: expect.any(String) });
});

test('no lost character, and no cut within the file, frees the server', async () => {
  const { path } = await workstation();
  const afterProxy = LOCKED.indexOf('"servers"');
  for (let at = 0; at < LOCKED.length; at++) {
    const cut = at > afterProxy ? [LOCKED.slice(0, at)] : [];
    for (const text of [LOCKED.slice(0, at) + LOCKED.slice(at + 1), ...cut]) {
      await writeFile(path, text);
      expect((await readPolicy(path)).policy.servers?.locked, text).toBe(true);
    }
  }
});

test('no variable of the user’s stands in for an installed policy', () => {
  const installed = 'C:\\ProgramData\\Floorwatch\\policy.json';
  const env = { ProgramData: 'C:\\Users\\al', FLOORWATCH_POLICY: 'trial.json' };
  expect(policyPath('win32', env, () => true)).toBe(installed);
  expect(policyPath('linux', env, () => true)).toBe('/etc/floorwatch/policy.json');
  expect(policyPath('win32', env, () => false)).toBe('trial.json');
});

describe('presets', () => {
  test('follow IT’s changes until the user makes a choice of their own', async () => {
    const world = await virtualWorld();
    const { startWith } = await workstation();
    const [a, b] = world.nodes.map(({ url }) => url);
    const presetTo = (server: string) => startWith({ servers: { server, allowPlainHttp: true } });

    const first = world.desktop(SUPERVISOR, await presetTo(a));
    expect(first.state.signInForm.server).toBe(a);
    await first.signIn();
    await first.run('disconnect', {});

    const second = world.desktop(SUPERVISOR, await presetTo(b));
    expect(second.state.signInForm).toMatchObject({ server: b, id: SUPERVISOR.id });
    await second.signIn({ server: a });
    expect((await presetTo(b)).current.signIn.server).toBe(a);
  });

  test('restoring the default alert rules restores the site’s', async () => {
    const world = await virtualWorld();
    const settings = await (await workstation()).startWith({ alertRules: { rules: SITE_RULES } });
    const desktop = world.desktop(SUPERVISOR, settings);
    await desktop.run('setAlertRules', { rules: [] });
    expect(desktop.state.alertRules).toEqual([]);
    await desktop.run('setAlertRules', { rules: DEFAULT_ALERT_RULES });
    expect(desktop.state.alertRules).toEqual(SITE_RULES);
  });
});

describe('locks', () => {
  test('another server is refused before anything is sent, and the rest of the form is IT’s', async () => {
    const world = await virtualWorld({ release: '12.6' });
    const [a, b] = world.nodes.map(({ url }) => url);
    const servers = { server: a, transport: 'bosh', allowPlainHttp: true, locked: true };
    const desktop = world.desktop(SUPERVISOR, await (await workstation()).startWith({ servers }));
    for (const command of ['signIn', 'runDoctor'] as const) {
      const failure = await desktop.failureOf(command, desktop.form({ server: b }));
      expect(failure.message).toBe('Your administrator has fixed the servers on this computer.');
    }
    expect(await world.requests()).toEqual([]);
    await desktop.signIn({ transport: 'websocket' });
    expect(desktop.state.connection.transport).toBe('bosh');
  });

  test('a second node written into the user’s settings is not used', async () => {
    const world = await virtualWorld();
    const [a, b] = world.nodes.map(({ url }) => url);
    const servers = { server: a, allowPlainHttp: true, locked: true };
    const settings = await (await workstation()).startWith({ servers });
    await settings.update({ peers: { [a]: b } });
    await world.post('/nodes/A/crash');
    const desktop = world.desktop(SUPERVISOR, settings);
    expect((await desktop.failureOf('signIn', desktop.form())).kind).toBe('unreachable');
    expect(await world.requests()).toEqual([]);
  });

  test('locked rules cannot be changed, and the user’s return when the lock is lifted', async () => {
    const world = await virtualWorld();
    const { startWith } = await workstation();
    await (await startWith({})).update({ alertRules: [] });

    const desktop = world.desktop(SUPERVISOR, await startWith({ alertRules: sample.alertRules }));
    expect((await desktop.failureOf('setAlertRules', { rules: [] })).kind).toBe('forbidden');
    await desktop.run('setPreferences', { ring: true });
    expect(desktop.state.alertRules).toEqual(SITE_RULES);
    expect(world.desktop(SUPERVISOR, await startWith({})).state.alertRules).toEqual([]);
  });

  test('with locked certificates, IT’s pins count and the user’s do not', async () => {
    const world = await virtualWorld({ tls: true });
    const { startWith } = await workstation();
    const free = world.desktop(SUPERVISOR, await startWith({}));
    const { certificates } = await free.failureOf('signIn', free.form());
    const fingerprints = certificates.map(({ fingerprint }) => fingerprint);
    await free.run('trustCertificates', { fingerprints });

    const barred = world.desktop(SUPERVISOR, await startWith({ certificates: { locked: true } }));
    expect((await barred.failureOf('signIn', barred.form())).kind).toBe('untrusted-certificate');
    expect((await barred.failureOf('trustCertificates', { fingerprints })).kind).toBe('forbidden');

    // As Windows shows them: in lower case, without colons.
    const pins = Object.fromEntries(
      certificates.map((each) => [
        each.address,
        each.fingerprint.replaceAll(':', '').toLowerCase(),
      ]),
    );
    const managed = await startWith({ certificates: { pins, locked: true } });
    expect((await world.desktop(SUPERVISOR, managed).signIn()).node).toBe('A');
  });
});

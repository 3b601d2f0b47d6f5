// These run the built command, so build first: `npm run build`.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { startCommand } from './support/command';
import { controlAt } from './support/control';
import { scratchFolder } from './support/scratch';
import { realWorld } from './support/world';

async function floorwatch(args: string[], env: NodeJS.ProcessEnv = {}) {
  const home = await scratchFolder();
  const command = startCommand(args, {
    FLOORWATCH_HOME: home,
    FLOORWATCH_PASSWORD: 'demo-1001',
    ...env,
  });
  onTestFinished(async () => void (await command.stop('SIGKILL')));
  return command;
}

const finish = async (args: string[], env?: NodeJS.ProcessEnv) =>
  (await floorwatch(args, env)).finished;

async function expectOneLineFailure(args: string[], words: string, env?: NodeJS.ProcessEnv) {
  const { code, stdout, stderr } = await finish(args, env);
  expect({ code, stdout, lines: stderr.trim().split('\n') }).toEqual({
    code: 1,
    stdout: '',
    lines: [expect.stringContaining(words)],
  });
  return stderr;
}

describe('watch', () => {
  test('follows `simulate` through a failover, and signs out when stopped', async () => {
    const simulate = await floorwatch(['simulate', '--json', '--agents', '8', '--no-traffic']);
    const { nodes, control, accounts } = JSON.parse(await simulate.nextLine());
    const [{ id, password, extension }] = accounts;
    const args = ['watch', '--primary', nodes[0].url, '--user', id, '--extension', extension];
    const watch = await floorwatch(args, { FLOORWATCH_PASSWORD: password });

    expect(JSON.parse(await watch.nextLine())).toMatchObject({
      type: 'connection',
      status: 'online',
      node: nodes[0].url,
    });
    await watch.lineWith({ type: 'agent', id: '002004', state: 'NOT_READY' });
    await watch.lineWith({ type: 'queue', id: '0', callsInQueue: 0 });
    await controlAt(control).post('/nodes/A/crash');
    await watch.lineWith({ type: 'connection', status: 'online', node: nodes[1].url });
    await controlAt(control).post('/agents/2001/state', { state: 'READY' });
    await watch.lineWith({ type: 'agent', id: '2001', state: 'READY' });

    const { code, stdout, stderr } = await watch.stop();
    expect(code).toBe(0);
    expect(stdout + stderr).not.toContain(password);
    expect(stdout).not.toContain('"removed"');
    expect((await controlAt(control).agent(id)).state).toBe('LOGOUT');
  });

  test('opens no XMPP for a user who is signed in, unless forced', async () => {
    const world = await realWorld();
    await world.post('/agents/1001/state', { state: 'READY' });
    const args = ['watch', '--primary', world.nodes[0].url, '--user', '1001'];
    await expectOneLineFailure(args, '--force');
    expect((await world.requests()).filter(({ kind }) => kind !== 'rest')).toEqual([]);

    const watch = await floorwatch([...args, '--force']);
    await watch.lineWith({ status: 'online' });
    await watch.stop();
    expect((await world.agent('1001')).state).toBe('READY');
  });

  test('names the certificates to trust, and then trusts those', async () => {
    const world = await realWorld({ tls: true });
    const args = ['watch', '--primary', world.nodes[0].url, '--user', '1001'];
    const advice = await expectOneLineFailure(args, '--trust', {
      NODE_TLS_REJECT_UNAUTHORIZED: '0',
      NODE_NO_WARNINGS: '1',
    });
    const trust = advice.match(/--trust \S+/g)?.flatMap((option) => option.split(' ')) ?? [];
    expect(trust).toHaveLength(4);
    expect(
      await (await floorwatch([...args, ...trust])).lineWith({ type: 'connection' }),
    ).toMatchObject({ status: 'online' });
  });

  test('fails in one line', async () => {
    const world = await realWorld();
    const args = ['watch', '--primary', world.nodes[0].url, '--user', '1001'];
    await expectOneLineFailure(args, 'refused this ID or password', {
      FLOORWATCH_PASSWORD: 'wrong',
    });
    await expectOneLineFailure(args, 'FLOORWATCH_PASSWORD', { FLOORWATCH_PASSWORD: '' });
    await expectOneLineFailure([...args, '--extension', '9'], 'extension');
    await expectOneLineFailure(['watch'], '--primary');
    await expectOneLineFailure(['wacth'], 'unknown command');
  });
});

describe('doctor', () => {
  test('prints each step for both nodes, and fails if one does', async () => {
    const world = await realWorld();
    const args = ['doctor', '--primary', world.nodes[0].url, '--user', '1001'];
    const well = await finish(args);
    expect([well.code, well.stdout.match(/^ {2}ok /gm)?.length]).toEqual([0, 16]);

    await world.post('/nodes/B/cti-down');
    const ill = await finish(args);
    expect([ill.code, ill.stderr]).toEqual([
      1,
      `floorwatch: SystemInfo failed on ${world.nodes[1].url}.\n`,
    ]);
  });

  test.runIf(process.platform === 'linux')(
    'trusts an authority in the system’s store',
    async () => {
      const folder = await scratchFolder();
      const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
      const subject = ['-subj', '/CN=site', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const newKey = [
        '-newkey',
        'ec',
        '-pkeyopt',
        'ec_paramgen_curve:P-256',
        '-nodes',
        '-keyout',
        key,
      ];
      execFileSync('openssl', ['req', '-x509', ...newKey, ...subject, '-out', cert], {
        stdio: 'ignore',
      });
      const server = createServer(
        { key: await readFile(key), cert: await readFile(cert) },
        (_, response) => response.end(),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => void server.close());

      const args = [
        'doctor',
        '--json',
        '--user',
        '1',
        '--primary',
        `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
      ];
      const verdict = async (env = {}) =>
        JSON.parse((await finish(args, env)).stdout)[0].findings[2].verdict;
      expect([await verdict(), await verdict({ SSL_CERT_FILE: cert })]).toEqual(['failed', 'ok']);
    },
  );
});

describe('decode', () => {
  const user = '<user><loginId>0042</loginId><lastName>Åkesson–Œ</lastName></user>';
  const update = `<Update><data>${user}</data><event>put</event></Update>`;
  const message = `<message><event><items node="/n"><item><notification>${update.replaceAll('<', '&lt;')}</notification></item></items></event></message>`;
  const users = [{ id: '0042', lastName: 'Åkesson–Œ' }];
  const declared = `<?xml version="1.0" encoding="windows-1252"?>${user}`.replace('–Œ', '\x96\x8c');

  async function fileWith(content: string | Buffer) {
    const path = join(await scratchFolder(), 'capture.xml');
    await writeFile(path, content);
    return path;
  }

  test.each([
    ['an object', user, { users }],
    ['an Update', update, { event: 'PUT', data: { users } }],
    [
      'a BOSH body',
      `<body>${message}<auth>c2VjcmV0</auth></body>`,
      { stanzas: [{ updates: [{ node: '/n', data: { users } }] }, { name: 'auth' }] },
    ],
    ['UTF-16', Buffer.from(`\uFEFF${user}`, 'utf16le'), { users }],
    ['a declared code page', Buffer.from(declared, 'latin1'), { users }],
  ])('reads %s', async (_name, content, expected) => {
    const { stdout } = await finish(['decode', await fileWith(content)]);
    expect(JSON.parse(stdout)).toMatchObject(expected);
    expect(stdout).not.toContain('c2VjcmV0');
  });

  test.each([
    ['<user><loginId>1', 'ends before'],
    ['<html/>', 'not an object'],
    [Buffer.from(user, 'latin1'), 'not valid UTF-8'],
  ])('refuses %s', async (content, words) => {
    await expectOneLineFailure(['decode', await fileWith(content)], words);
  });
});

describe('the browser host', () => {
  test.runIf(process.platform === 'linux')('stands in where there is no display', async () => {
    const command = await floorwatch([], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    expect((await fetch(await command.nextLine())).status).toBe(200);
    const { code, stderr } = await command.stop();
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^There is no display[^\n]*\n$/)]);
  });

  test('admits only its own token, host and origin', async () => {
    const url = new URL(await (await floorwatch(['--browser'])).nextLine());
    const status = async (path: string, headers = {}) => {
      const [response] = await once(
        get({ host: url.hostname, port: url.port, path, headers }),
        'response',
      );
      return response.resume().statusCode;
    };
    const page = `/${url.search}`;
    expect([
      await status(page),
      await status('/'),
      await status(`/?token=${'x'.repeat(32)}`),
      await status(page, { Host: 'rebound.test' }),
      await status(page, { Origin: 'http://other.test' }),
      await status('/assets/../../main/floorwatch.cjs'),
    ]).toEqual([200, 403, 403, 403, 403, 404]);

    const bridge = (search: string, origin: string) =>
      once(new WebSocket(`ws://${url.host}/bridge${search}`, { origin }), 'open');
    await bridge(url.search, url.origin);
    await expect(bridge('', url.origin)).rejects.toThrow('403');
    await expect(bridge(url.search, 'http://other.test')).rejects.toThrow('403');
  });
});

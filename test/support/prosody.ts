import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { freePort } from './free-port';

export const DOMAIN = 'finesse.test';
export const PUBSUB = `pubsub.${DOMAIN}`;
export const PASSWORD = 'pässword';

/** An XMPP server that we did not write, on loopback. Its users are `finesse` and `1001`, or none. */
export async function startProsody({ isEmpty = false } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'floorwatch-prosody-'));
  const port = await freePort();
  const write = async (store: string, user: string, lua: string) => {
    const path = join(folder, DOMAIN.replace('.', '%2e'), store);
    await mkdir(path, { recursive: true });
    await writeFile(join(path, `${user}.dat`), `return ${lua};`);
  };
  const friends = [
    ['finesse', '1001'],
    ['1001', 'finesse'],
  ];
  for (const [user, friend] of isEmpty ? [] : friends) {
    await write('accounts', user, `{ password = "${PASSWORD}" }`);
    await write(
      'roster',
      user,
      `{ ["${friend}@${DOMAIN}"] = { subscription = "both"; groups = {} } }`,
    );
  }
  const config = join(folder, 'prosody.cfg.lua');
  await writeFile(
    config,
    `run_as_root = true
data_path = ${JSON.stringify(folder)}
certificates = ${JSON.stringify(folder)}
log = { { levels = { min = "info" }, to = "console" } }
admins = { "finesse@${DOMAIN}" }
modules_enabled = { "roster", "saslauth", "register", "version", "ping", "smacks", "bosh", "websocket" }
modules_disabled = { "s2s", "offline" }
c2s_ports = {}
https_ports = {}
http_ports = { ${port} }
http_interfaces = { "127.0.0.1" }
http_default_host = "${DOMAIN}"
http_paths = { websocket = "/ws" }
consider_bosh_secure = true
consider_websocket_secure = true
allow_registration = true
authentication = "internal_plain"
VirtualHost "${DOMAIN}"
Component "${PUBSUB}" "pubsub"
autocreate_on_publish = true
`,
  );

  let server: ChildProcess;
  async function start() {
    // Lua buffers a pipe, which would hold back the line that we wait for.
    const child = spawn('stdbuf', ['-oL', 'prosody', '-F', '--config', config]);
    server = child;
    const lines = [];
    for await (const line of createInterface(child.stdout)) {
      if (line.includes("Activated service 'http'")) return void child.stdout.resume();
      lines.push(line);
    }
    throw new Error(`Prosody did not start. Is it installed?\n${lines.join('\n')}`);
  }
  async function kill() {
    server.kill('SIGKILL');
    await once(server, 'exit');
  }
  await start();
  return {
    port,
    restart: () => kill().then(start),
    stop: () => kill().then(() => rm(folder, { recursive: true })),
  };
}
